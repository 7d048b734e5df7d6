namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// A choice of one bundle per bidder, no item twice, for the most worth. A bidder may stay out only if the empty
/// bundle is listed; one with no bundle at all takes no part.
/// </summary>
/// <param name="Bundles">The bundles, bidder after bidder.</param>
/// <param name="Start">Where each bidder's bundles begin, with one more entry for the end.</param>
internal sealed record BundlePool(BundleList Bundles, int[] Start)
{
    public const int NoBundle = -1;

    public int BidderCount => Start.Length - 1;

    public int ItemCount => Bundles.Book.ItemCount;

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
    public int[] Find(int[] winners)
    {
        int[] held = new int[BidderCount];
        foreach (int bid in winners)
        {
            if (bid != Allocation.Unsold)
            {
                held[Bundles.Book.Bidder[bid]]++;
            }
        }

        for (int bidder = 0; bidder < BidderCount; bidder++)
        {
            held[bidder] = Bundles.FindWon(Start[bidder], Start[bidder + 1], held[bidder], winners);
        }

        return held;
    }

    /// <summary>Gives each bidder who takes part their chosen bundle, in place of what they held.</summary>
    public int[] Apply(int[] chosen, int[] winners)
    {
        int[] result = new int[winners.Length];
        for (int item = 0; item < result.Length; item++)
        {
            result[item] = winners[item] != Allocation.Unsold && chosen[Bundles.Book.Bidder[winners[item]]] == NoBundle ? winners[item] : Allocation.Unsold;
        }

        foreach (int bundle in chosen)
        {
            foreach (int bid in bundle == NoBundle ? [] : Bundles.Bids(bundle))
            {
                result[Bundles.Book.Item[bid]] = bid;
            }
        }

        return result;
    }
}
