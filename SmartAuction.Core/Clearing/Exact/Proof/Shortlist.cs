using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// All that can be part of an allocation that loses at most some window against the prices. No term of the loss is
/// negative, so no term exceeds the window: every bundle is that near its bidder's best, and every dearer item sells.
/// </summary>
/// <param name="Pool">Each bidder's bundles; for a compact bidder, one entry for each bid that they might win.</param>
/// <param name="MustSell">The items that cannot stay unsold.</param>
/// <param name="IsCompact">The bidders with too many bundles to list, whose cap and budget must be stated as rows.</param>
/// <param name="MustWin">The compact bidders' bids that are in every one of their near-best bundles.</param>
internal sealed record Shortlist(BundlePool Pool, bool[] MustSell, bool[] IsCompact, bool[] MustWin)
{
    // Past this many bids in all, beyond a few for each in the book, the remaining bidders are compact.
    private const int MaxExtraSize = 1_500_000;

    public BundleList Bundles => Pool.Bundles;

    /// <summary>The losses on the objective last priced, once there are any. They stay with their bundles as the list narrows.</summary>
    public Losses? Losses { get; init; }

    /// <summary>Returns null if no allocation loses so little.</summary>
    public static Shortlist? Within(long window, PriceBound bound, int maxPerBidder, Demand demand)
    {
        BidBook book = demand.Book;
        BundleList bundles = new(book);
        Shortlist list = new(new BundlePool(bundles, new int[book.BidderCount + 1]), new bool[book.ItemCount], new bool[book.BidderCount], new bool[book.BidCount]);
        for (int item = 0; item < book.ItemCount; item++)
        {
            list.MustSell[item] = bound.Prices[item] > window;
        }

        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            int first = bundles.Count;
            if (bound.BestProfit[bidder] <= window)
            {
                bundles.Add(bidder, []);
            }

            int allowed = bundles.Size - MaxExtraSize < 3L * book.BidCount ? maxPerBidder : 1;
            if (!demand.ListNearBest(bidder, bound.Prices, bound.BestProfit[bidder], window, allowed, bundles))
            {
                bundles.Truncate(first);
                list.AddCompact(bidder, demand.Sack, bound.BestProfit[bidder] - window);
            }
            else if (bundles.Count == first)
            {
                return null;
            }

            list.Pool.Start[bidder + 1] = bundles.Count;
        }

        bool[] live = new bool[bundles.Count];
        Array.Fill(live, true);
        return list.Narrow(live);
    }

    /// <summary>Keeps the live bundles, less those that this rules out in turn. Returns null if no allocation is left.</summary>
    public Shortlist? Narrow(bool[] live) => Propagation.Run(this, live) ? Keep(live, MustSell) : null;

    /// <summary>Keeps only the given parts. The other bidders then take no part, and their items are out of the picture.</summary>
    public Shortlist Only(List<Part> parts)
    {
        bool[] live = new bool[Bundles.Count];
        bool[] mustSell = new bool[Pool.ItemCount];
        foreach (Part part in parts)
        {
            foreach (int bidder in part.Bidders)
            {
                live.AsSpan(Pool.Start[bidder]..Pool.Start[bidder + 1]).Fill(true);
            }

            foreach (int item in part.Items)
            {
                mustSell[item] = MustSell[item];
            }
        }

        return Keep(live, mustSell);
    }

    private Shortlist Keep(bool[] live, bool[] mustSell)
    {
        BundleList kept = new(Bundles.Book);
        int[] start = new int[Pool.Start.Length];
        long[] losses = new long[Bundles.Count];
        for (int bidder = 0; bidder < Pool.BidderCount; bidder++)
        {
            for (int bundle = Pool.Start[bidder]; bundle < Pool.Start[bidder + 1]; bundle++)
            {
                if (live[bundle])
                {
                    losses[kept.Count] = Losses?.OfBundle[bundle] ?? 0;
                    kept.Add(bidder, Bundles.Bids(bundle), Bundles.Worth(bundle));
                }
            }

            start[bidder + 1] = kept.Count;
        }

        return this with { Pool = new BundlePool(kept, start), MustSell = mustSell, Losses = Losses is null ? null : Losses with { OfBundle = losses } };
    }

    // An offer whose doubt exceeds what the knapsack's bound has to spare stays as the bound suggests.
    private void AddCompact(int bidder, Knapsack sack, long leastProfit)
    {
        IsCompact[bidder] = true;
        for (int offer = 0; offer < sack.Count; offer++)
        {
            bool isSettled = sack.Doubt(offer) > sack.Bound - leastProfit;
            if (offer < sack.Suggested || !isSettled)
            {
                Bundles.Add(sack.Bid.AsSpan(offer, 1));
                MustWin[sack.Bid[offer]] = isSettled;
            }
        }
    }
}
