namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Lists the bundles worth a look at some prices: for each bidder the empty one, the best, those within a window of it,
/// and the one they hold in an allocation, if given. Such a pool guides the search and proves nothing, so a
/// crowded bidder, one with too many, is simply given a narrower window.
/// </summary>
internal sealed class NearBundles(long[] prices, long window, int maxPerBidder, int[]? allocation = null)
{
    private const int MaxNarrowings = 3;
    private const int SampleSize = 40;

    private int _crowded;

    public (BundlePool Pool, int CrowdedBidders) List(DemandOracle oracle)
    {
        int[] start = new int[oracle.Book.BidderCount + 1];
        BundleList[] stretches = oracle.Ask((demand, first, end) => ListStretch(demand, first, end, start));
        for (int stretch = 1; stretch < stretches.Length; stretch++)
        {
            for (int bundle = 0; bundle < stretches[stretch].Count; bundle++)
            {
                stretches[0].Copy(stretches[stretch], bundle, stretches[stretch].Worth(bundle));
            }
        }

        for (int bidder = 1; bidder < start.Length; bidder++)
        {
            start[bidder] += start[bidder - 1];
        }

        return (new BundlePool(stretches[0], start), _crowded);
    }

    /// <summary>Estimates from a sample what share of the bidders would be crowded.</summary>
    public double ShareCrowded(BidBook book, WorkMeter meter)
    {
        Demand demand = new(book, meter);
        BundleList bundles = new(book);
        int sampled = Math.Min(SampleSize, book.BidderCount);
        int crowded = 0;
        for (int place = 0; place < sampled; place++)
        {
            int bidder = (int)((long)place * book.BidderCount / sampled);
            demand.FindBest(bidder, prices, Demand.QuickSteps);
            bundles.Truncate(0);
            crowded += demand.ListNearBest(bidder, prices, demand.Profit, window, maxPerBidder, bundles) ? 0 : 1;
        }

        return (double)crowded / sampled;
    }

    private BundleList ListStretch(Demand demand, int firstBidder, int endBidder, int[] countAfter)
    {
        BundleList bundles = new(demand.Book);
        for (int bidder = firstBidder; bidder < endBidder; bidder++)
        {
            int first = bundles.Count;
            bundles.Add(bidder, []);
            AddNearBest(bidder, demand, bundles);
            if (allocation is not null && bundles.FindHeld(bidder, first, bundles.Count, allocation) == BundlePool.NoBundle)
            {
                bundles.AddHeld(bidder, allocation);
            }

            bundles.Truncate(bundles.Count > first + 1 ? bundles.Count : first);
            countAfter[bidder + 1] = bundles.Count - first;
        }

        return bundles;
    }

    private void AddNearBest(int bidder, Demand demand, BundleList bundles)
    {
        int first = bundles.Count;
        demand.FindBest(bidder, prices, Demand.QuickSteps);
        long best = demand.Profit;
        long narrowed = window;
        for (int tries = 0; !demand.ListNearBest(bidder, prices, best, narrowed, maxPerBidder, bundles); tries++, narrowed /= 3)
        {
            if (tries == 0)
            {
                Interlocked.Increment(ref _crowded);
            }

            if (tries == MaxNarrowings)
            {
                demand.FindBest(bidder, prices, Demand.QuickSteps);
                bundles.Add(bidder, demand.Picks);
                return;
            }

            bundles.Truncate(first);
        }
    }
}
