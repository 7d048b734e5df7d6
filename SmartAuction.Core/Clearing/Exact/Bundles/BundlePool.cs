namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// A choice of one bundle per bidder, no item twice, for the most worth. A bidder may stay out only if the empty
/// bundle is listed; one with no bundle at all takes no part.
/// </summary>
/// <param name="Bundles">The bundles, bidder after bidder.</param>
/// <param name="Start">Where each bidder's bundles begin, with one more entry for the end.</param>
/// <param name="MustSell">The items that may not stay unsold. Their prices may be negative.</param>
internal sealed record BundlePool(BundleList Bundles, int[] Start, bool[] MustSell)
{
    public const int NoBundle = -1;

    private const int MaxNarrowings = 3;

    public int BidderCount => Start.Length - 1;

    public int ItemCount => MustSell.Length;

    /// <summary>
    /// The bundles worth a look at some prices: for each bidder the empty one, the best, those near it, and the one
    /// they hold. Such a pool guides the search and proves nothing, so a bidder with too many is simply given fewer.
    /// </summary>
    public static BundlePool Near(long[] prices, long window, int maxPerBidder, Demand demand, int[]? winners = null)
    {
        BidBook book = demand.Book;
        BundleList bundles = new(book);
        int[] start = new int[book.BidderCount + 1];
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            bundles.Add(bidder, []);
            AddNearBest(bidder, prices, window, maxPerBidder, demand, bundles);
            if (winners is not null)
            {
                AddHeld(bidder, book, winners, bundles, start[bidder]);
            }

            bundles.Truncate(bundles.Count > start[bidder] + 1 ? bundles.Count : start[bidder]);
            start[bidder + 1] = bundles.Count;
        }

        return new BundlePool(bundles, start, new bool[book.ItemCount]);
    }

    public long AllowedPrice(int item, long price) => MustSell[item] ? price : Math.Max(price, 0);

    /// <summary>Writes what each bundle falls short of its bidder's best, and returns the bound on any choice from this pool.</summary>
    public long MeasureLosses(long[] prices, long[] losses)
    {
        long total = 0;
        foreach (long price in prices)
        {
            total += price;
        }

        for (int bidder = 0; bidder < BidderCount; bidder++)
        {
            long best = Start[bidder] < Start[bidder + 1] ? long.MinValue : 0;
            for (int bundle = Start[bidder]; bundle < Start[bidder + 1]; bundle++)
            {
                best = Math.Max(best, losses[bundle] = Bundles.Profit(bundle, prices));
            }

            for (int bundle = Start[bidder]; bundle < Start[bidder + 1]; bundle++)
            {
                losses[bundle] = best - losses[bundle];
            }

            total += best;
        }

        return total;
    }

    /// <summary>For each bidder, the bundle that they hold in an allocation, or <see cref="NoBundle"/> if it is not listed.</summary>
    public int[] Find(int[] winners, BidBook book)
    {
        int[] held = new int[BidderCount];
        foreach (int bid in winners)
        {
            if (bid != Allocation.Unsold)
            {
                held[book.Bidder[bid]]++;
            }
        }

        for (int bidder = 0; bidder < BidderCount; bidder++)
        {
            held[bidder] = Bundles.FindWon(Start[bidder], Start[bidder + 1], held[bidder], winners);
        }

        return held;
    }

    /// <summary>Gives each bidder who takes part their chosen bundle, in place of what they held.</summary>
    public int[] Apply(int[] chosen, int[] winners, BidBook book)
    {
        int[] result = new int[winners.Length];
        for (int item = 0; item < result.Length; item++)
        {
            result[item] = winners[item] != Allocation.Unsold && chosen[book.Bidder[winners[item]]] == NoBundle ? winners[item] : Allocation.Unsold;
        }

        foreach (int bundle in chosen)
        {
            foreach (int bid in bundle == NoBundle ? [] : Bundles.Bids(bundle))
            {
                result[book.Item[bid]] = bid;
            }
        }

        return result;
    }

    private static void AddNearBest(int bidder, long[] prices, long window, int maxBundles, Demand demand, BundleList bundles)
    {
        int first = bundles.Count;
        demand.FindBest(bidder, prices, Demand.QuickSteps);
        long best = demand.Profit;
        for (int tries = 0; !demand.ListNearBest(bidder, prices, best, window, maxBundles, bundles); tries++, window /= 3)
        {
            if (tries == MaxNarrowings)
            {
                demand.FindBest(bidder, prices, Demand.QuickSteps);
                bundles.Add(bidder, demand.Bids);
                return;
            }

            bundles.Truncate(first);
        }
    }

    private static void AddHeld(int bidder, BidBook book, int[] winners, BundleList bundles, int first)
    {
        List<int> held = [];
        for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
        {
            if (winners[book.Item[bid]] == bid)
            {
                held.Add(bid);
            }
        }

        if (bundles.FindWon(first, bundles.Count, held.Count, winners) == NoBundle)
        {
            bundles.Add(bidder, held.ToArray());
        }
    }
}
