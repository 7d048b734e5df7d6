using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>Solves a part that has one item or one bidder, on all three objectives, without an integer program.</summary>
internal static class LoneSolver
{
    /// <summary>The best allocation with at least this surplus. Returns null for a part that it cannot take on.</summary>
    public static PartResult? Solve(Shortlist list, Part part, Int128 leastSurplus, Deadline deadline)
    {
        BidBook book = list.Bundles.Book;
        int bidder = part.Bidders[0];
        bool isAlone = part.Bidders.Length == 1;
        int[]? best = part.Items.Length == 1 || (isAlone && !list.IsCompact[bidder]) ? BestListed(list, part)
            : isAlone && book.Budget[bidder] == MarketData.NoBudget ? BestUnderCap(list, bidder)
            : null;
        if (best is not null)
        {
            return new PartResult(book.ScoreOf(best).Surplus >= leastSurplus ? best : null, IsComplete: true);
        }

        if (!isAlone || !book.Scale.IsExact)
        {
            return null;
        }

        // With no rival, the part's items are a plain knapsack.
        long[] prices = new long[book.ItemCount];
        Array.Fill(prices, long.MaxValue);
        Array.ForEach(part.Items, item => prices[item] = 0);
        Knapsack sack = new(book);
        sack.Load(bidder, prices, leastProfit: 0);
        sack.Arrange();
        KnapsackStates states = new(sack, breakTies: true, deadline);
        bool isComplete = states.Solve(book.Scale.WorthOf(leastSurplus), Demand.ThoroughSteps);
        return new PartResult(states.BestBids, isComplete);
    }

    private static int[] BestUnderCap(Shortlist list, int bidder)
    {
        BidBook book = list.Bundles.Book;
        return [.. Enumerable.Range(list.Pool.Start[bidder], list.Pool.Start[bidder + 1] - list.Pool.Start[bidder])
            .Select(bundle => list.Bundles.Bids(bundle)[0])
            .OrderByDescending(book.Surplus).ThenByDescending(bid => book.Amount[bid])
            .Take(book.Cap[bidder])];
    }

    // No two non-empty bundles of such a part can both win.
    private static int[] BestListed(Shortlist list, Part part)
    {
        BidBook book = list.Bundles.Book;
        ReadOnlySpan<int> best = [];
        foreach (int bidder in part.Bidders)
        {
            for (int bundle = list.Pool.Start[bidder]; bundle < list.Pool.Start[bidder + 1]; bundle++)
            {
                best = book.ScoreOf(list.Bundles.Bids(bundle)).Beats(book.ScoreOf(best)) ? list.Bundles.Bids(bundle) : best;
            }
        }

        return best.ToArray();
    }
}
