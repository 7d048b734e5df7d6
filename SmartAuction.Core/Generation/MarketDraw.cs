using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>Equations 6 to 10 of the paper, one pass each. Buyer j's bids lie from <c>firstBid[j]</c> up to <c>firstBid[j + 1]</c>.</summary>
internal sealed class MarketDraw(GeneratorParameters parameters, CancellationToken cancellation)
{
    private const int MaxItemsPerSeller = 5;
    private const int MaxCap = 4;
    private const double BudgetConcentration = 15;

    private readonly RandomStream _random = new(ParameterText.Hash(ParameterText.StreamKey(parameters)));

    public MarketData Draw()
    {
        // The size comes first, so that a market past the limit is refused before its bids are allocated.
        int[] caps = DrawCaps();
        int[] firstBid = DrawInterestCounts(caps);
        int[] sellers = DrawSellers();
        double[] qualities = DrawQualities();
        long[] reserves = ReservesOf(qualities);
        int[] items = DrawItems(firstBid);
        long[] values = DrawValues(firstBid, items, qualities, reserves);
        return new MarketData
        {
            Decimals = 0,
            SellerIds = new IdList("S", sellers[^1] + 1),
            ItemIds = new IdList("I", reserves.Length),
            ItemSeller = sellers,
            Reserve = reserves,
            BuyerIds = new IdList("B", caps.Length),
            Budget = DrawBudgets(firstBid, caps, items, values, reserves),
            Cap = caps,
            BidBuyer = BuyersOf(firstBid),
            BidItem = items,
            BidAmount = parameters.Shading == 1 ? values : Shade(items, values, reserves),
            BidValue = values,
        };
    }

    private static int[] BuyersOf(int[] firstBid)
    {
        int[] buyers = new int[firstBid[^1]];
        for (int buyer = 0, bid = 0; bid < buyers.Length; buyer++)
        {
            for (; bid < firstBid[buyer + 1]; bid++)
            {
                buyers[bid] = buyer;
            }
        }

        return buyers;
    }

    private int[] DrawCaps()
    {
        int[] caps = new int[GeneratorLimits.BuyerCount(parameters)];
        for (int buyer = 0; buyer < caps.Length; buyer++)
        {
            caps[buyer] = 1 + _random.Below(MaxCap);
        }

        return caps;
    }

    // Equation 7, clamped rather than redrawn.
    private int[] DrawInterestCounts(int[] caps)
    {
        double mean = ParameterText.ToDouble(parameters.InterestMean);
        int itemCount = parameters.ItemCount;
        int[] firstBid = new int[caps.Length + 1];
        for (int buyer = 0; buyer < caps.Length; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            firstBid[buyer + 1] = firstBid[buyer] + Math.Max(_random.Poisson(mean, itemCount), Math.Min(caps[buyer], itemCount));
        }

        GeneratorLimits.CheckBidCount(parameters, firstBid[^1]);
        return firstBid;
    }

    private int[] DrawSellers()
    {
        int[] sellers = new int[parameters.ItemCount];
        for (int seller = 0, item = 0; item < sellers.Length; seller++)
        {
            for (int left = 1 + _random.Below(MaxItemsPerSeller); left > 0 && item < sellers.Length; left--)
            {
                sellers[item++] = seller;
            }
        }

        return sellers;
    }

    private double[] DrawQualities()
    {
        double[] qualities = new double[parameters.ItemCount];
        for (int item = 0; item < qualities.Length; item++)
        {
            cancellation.ThrowIfCancellationRequested();
            qualities[item] = _random.LogNormal();
        }

        return qualities;
    }

    // Equation 6.
    private long[] ReservesOf(double[] qualities)
    {
        double scale = ParameterText.ToDouble(parameters.ReserveScale);
        long[] reserves = new long[qualities.Length];
        for (int item = 0; item < reserves.Length; item++)
        {
            reserves[item] = (long)(scale * (10 * qualities[item]));
        }

        return reserves;
    }

    // A partial shuffle per buyer. It is uniform from any starting order, so the deck is never reset.
    private int[] DrawItems(int[] firstBid)
    {
        int[] deck = new int[parameters.ItemCount];
        for (int item = 0; item < deck.Length; item++)
        {
            deck[item] = item;
        }

        int[] items = new int[firstBid[^1]];
        for (int buyer = 0, bid = 0; bid < items.Length; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int top = 0; bid < firstBid[buyer + 1]; top++, bid++)
            {
                int pick = top + _random.Below(deck.Length - top);
                (deck[top], deck[pick]) = (deck[pick], deck[top]);
                items[bid] = deck[top];
            }
        }

        return items;
    }

    // Equation 8. The look-ups have loops of their own, where the processor overlaps their cache misses.
    private long[] DrawValues(int[] firstBid, int[] items, double[] qualities, long[] reserves)
    {
        long[] values = new long[items.Length];
        for (int bid = 0; bid < values.Length; bid++)
        {
            values[bid] = BitConverter.DoubleToInt64Bits(qualities[items[bid]]);
        }

        double scale = ParameterText.ToDouble(parameters.MarginScale);
        for (int buyer = 0, bid = 0; bid < values.Length; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            double keenness = scale * _random.LogNormal();
            for (; bid < firstBid[buyer + 1]; bid++)
            {
                values[bid] = (long)(keenness * BitConverter.Int64BitsToDouble(values[bid]) * _random.LogNormal());
            }
        }

        for (int bid = 0; bid < values.Length; bid++)
        {
            values[bid] += reserves[items[bid]];
        }

        return values;
    }

    // Equation 9. Among equal values, the favourite is the one drawn first.
    private long[] DrawBudgets(int[] firstBid, int[] caps, int[] items, long[] values, long[] reserves)
    {
        double ratio = ParameterText.ToDouble(parameters.BudgetRatio);
        long[] budgets = new long[caps.Length];
        long[] best = new long[MaxCap];
        for (int buyer = 0; buyer < budgets.Length; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(best);
            long favouriteReserve = 0;
            for (int bid = firstBid[buyer]; bid < firstBid[buyer + 1]; bid++)
            {
                long value = values[bid];
                long reserve = reserves[items[bid]];
                if (value > reserve)
                {
                    favouriteReserve = value > best[0] ? reserve : favouriteReserve;
                    KeepLargest(best, caps[buyer], value);
                }
            }

            long wishList = best[0] + best[1] + best[2] + best[3];
            if (wishList > 0)
            {
                double share = _random.Beta(ratio * BudgetConcentration, (1 - ratio) * BudgetConcentration);
                budgets[buyer] = (long)Math.Round(((1 - share) * favouriteReserve) + (share * wishList));
            }
        }

        return budgets;
    }

    private static void KeepLargest(long[] descending, int count, long value)
    {
        for (int place = 0; place < count; place++)
        {
            if (value > descending[place])
            {
                (descending[place], value) = (value, descending[place]);
            }
        }
    }

    // Equation 10, in decimal: as doubles, 0.29 times 100 would round down to 28.
    private long[] Shade(int[] items, long[] values, long[] reserves)
    {
        long[] bids = new long[values.Length];
        for (int bid = 0; bid < bids.Length; bid++)
        {
            bids[bid] = reserves[items[bid]];
        }

        decimal shading = parameters.Shading;
        for (int bid = 0; bid < bids.Length; bid++)
        {
            cancellation.ThrowIfCancellationRequested();
            bids[bid] += (long)(shading * (values[bid] - bids[bid]));
        }

        return bids;
    }
}
