using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// All that can be part of an allocation that loses at most some window against the prices. No term of the loss is
/// negative, so no term exceeds the window: every bundle is that near its bidder's best, and few dear units stay unsold.
/// </summary>
internal sealed class Shortlist
{
    // Past this many lots in all, beyond a few for each bid in the book, the remaining bidders are not listed.
    private const int MaxExtraSize = 1_500_000;

    private readonly BidBook _book;
    private readonly WorkMeter _meter;
    private readonly (int Bundles, int Least, int Most)[] _seen;

    private Shortlist(BidBook book, WorkMeter meter)
    {
        _book = book;
        _meter = meter;
        int mostBids = 0;
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            mostBids = Math.Max(mostBids, book.Start[bidder + 1] - book.Start[bidder]);
        }

        _seen = new (int, int, int)[mostBids];
        Ranges = new Ranges(book, meter);
        Pool = new BundlePool(new BundleList(book), new int[book.BidderCount + 1]);
    }

    public Ranges Ranges { get; }

    /// <summary>The bundles of each bidder who has few enough to list. The empty one comes first, if it is among them.</summary>
    public BundlePool Pool { get; }

    /// <summary>Which of the pool's bundles are still in question.</summary>
    public bool[] IsLive { get; private set; } = [];

    public bool IsListed(int bidder) => Pool.Start[bidder] < Pool.Start[bidder + 1];

    /// <summary>Returns null if no allocation loses so little.</summary>
    public static Shortlist? Within(long window, PriceBound bound, int maxPerBidder, BidBook book, WorkMeter meter)
    {
        Shortlist list = new(book, meter);
        Demand demand = new(book, meter);
        BundleList bundles = list.Pool.Bundles;
        for (int bidder = 0; window >= 0 && bidder < book.BidderCount; bidder++)
        {
            int first = bundles.Count;
            if (bound.BestProfit[bidder] <= window)
            {
                bundles.Add(bidder, []);
            }

            list.Ranges.WakeBidder(bidder);
            int allowed = bundles.Size - MaxExtraSize < 3L * book.BidCount ? maxPerBidder : 1;
            if (!demand.ListNearBest(bidder, bound.Prices, bound.BestProfit[bidder], window, allowed, bundles))
            {
                bundles.Truncate(first);
                demand.NarrowByMargins(list.Ranges, book.BidsOf(bidder), bound.BestProfit[bidder] - window);
            }
            else if (bundles.Count == first)
            {
                return null;
            }

            list.Pool.Start[bidder + 1] = bundles.Count;
        }

        for (int item = 0; item < book.ItemCount; item++)
        {
            list.LimitUnsold(item, bound.Prices[item], window);
        }

        list.IsLive = new bool[bundles.Count];
        Array.Fill(list.IsLive, true);
        return window >= 0 && list.Propagate() ? list : null;
    }

    /// <summary>Lets only so many units of an item stay unsold as lose at most the window.</summary>
    public void LimitUnsold(int item, long lossPerUnit, long window)
    {
        if (lossPerUnit > 0)
        {
            Ranges.Narrow(Ranges.UnsoldOf(item), 0, window / lossPerUnit);
        }
    }

    public void Strike(int bundle)
    {
        IsLive[bundle] = false;
        Ranges.WakeBidder(Pool.Bundles.Bidder(bundle));
    }

    /// <summary>Strikes and narrows until nothing more follows, and says whether an allocation may be left.</summary>
    public bool Propagate() => Ranges.Propagate(MatchRangesAndBundles);

    // A bundle outside the ranges is out, and a bid's range reaches no further than its units in the bundles that are left.
    private bool MatchRangesAndBundles(int bidder)
    {
        if (!IsListed(bidder))
        {
            return true;
        }

        int first = _book.Start[bidder];
        Span<(int Bundles, int Least, int Most)> seen = _seen.AsSpan(0, _book.Start[bidder + 1] - first);
        seen.Fill((0, int.MaxValue, 0));
        int required = Ranges.RequiredBids(bidder);
        int live = 0;
        for (int bundle = Pool.Start[bidder]; bundle < Pool.Start[bidder + 1]; bundle++)
        {
            ReadOnlySpan<Lot> lots = Pool.Bundles[bundle];
            IsLive[bundle] = IsLive[bundle] && Ranges.Admit(lots, required);
            live += IsLive[bundle] ? 1 : 0;
            foreach (ref readonly Lot lot in IsLive[bundle] ? lots : [])
            {
                ref (int Bundles, int Least, int Most) units = ref seen[lot.Bid - first];
                units = (units.Bundles + 1, Math.Min(units.Least, lot.Units), Math.Max(units.Most, lot.Units));
            }
        }

        for (int index = 0; live > 0 && index < seen.Length; index++)
        {
            Ranges.Narrow(first + index, seen[index].Bundles == live ? seen[index].Least : 0, seen[index].Most);
        }

        _meter.Add((6L * seen.Length) + (20L * (Pool.Start[bidder + 1] - Pool.Start[bidder])));
        return live > 0;
    }
}
