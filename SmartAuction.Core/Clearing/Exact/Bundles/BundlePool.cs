namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// A choice of one bundle per bidder, within every supply, for the most worth. A bidder may stay out only if the empty
/// bundle is listed; one with no bundle at all takes no part.
/// </summary>
/// <param name="Bundles">The bundles, bidder after bidder.</param>
/// <param name="Start">Where each bidder's bundles begin, with one more entry for the end.</param>
internal sealed record BundlePool(BundleList Bundles, int[] Start)
{
    public const int NoBundle = -1;

    public int BidderCount => Start.Length - 1;

    public BidBook Book => Bundles.Book;

    public int ItemCount => Book.ItemCount;

    /// <summary>Writes what each bundle falls short of its bidder's best, and returns the bound on any choice from this pool.</summary>
    public long MeasureLosses(long[] prices, long[] losses)
    {
        long total = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            total += prices[item] * Book.Supply[item];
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
    public int[] Find(int[] units)
    {
        int[] held = new int[BidderCount];
        for (int bidder = 0; bidder < BidderCount; bidder++)
        {
            held[bidder] = Start[bidder] < Start[bidder + 1] ? Bundles.FindHeld(bidder, Start[bidder], Start[bidder + 1], units) : NoBundle;
        }

        return held;
    }

    /// <summary>Gives each bidder who takes part their chosen bundle. The others keep what is left of what they held.</summary>
    public Assignment Apply(int[] chosen, int[] units)
    {
        Assignment result = new(Book);
        foreach (int bundle in chosen)
        {
            foreach (ref readonly Lot lot in bundle == NoBundle ? [] : Bundles[bundle])
            {
                result.Add(lot.Bid, lot.Units);
            }
        }

        for (int bid = 0; bid < units.Length; bid++)
        {
            if (units[bid] > 0 && chosen[Book.Bidder[bid]] == NoBundle)
            {
                result.AddUpTo(bid, units[bid]);
            }
        }

        return result;
    }
}
