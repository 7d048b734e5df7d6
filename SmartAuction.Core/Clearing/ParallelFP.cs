using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Algorithm 2 of the paper: buyers submit only what they could pay for if it all won, then each item goes to its top bid.</summary>
internal static class ParallelFP
{
    public static Allocation Allocate(ClearingTask task)
    {
        MarketData market = task.Market;
        bool[] submitted = Submit(task);
        int[] winners = new int[market.ItemCount];
        Array.Fill(winners, Allocation.Unsold);
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            int item = market.BidItem[bid];
            if (submitted[bid] && market.BidAmount[bid] >= task.LowestBid[item] && Beats(task, bid, winners[item]))
            {
                winners[item] = bid;
            }
        }

        return new Allocation(winners);
    }

    /// <summary>Stage 1: for each bid, whether its buyer submits it. A bid under the reserve still uses up cap and budget.</summary>
    public static bool[] Submit(ClearingTask task)
    {
        MarketData market = task.Market;
        Groups byBuyer = Groups.Of(market.BidBuyer, market.BuyerCount);
        bool[] submitted = new bool[market.BidCount];
        Comparison<int> highestFirst = (first, second) => CompareSubmission(task, first, second);
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            task.Cancellation.ThrowIfCancellationRequested();
            Span<int> bids = byBuyer.Members.AsSpan(byBuyer.Start[buyer]..byBuyer.Start[buyer + 1]);
            bids.Sort(highestFirst);
            int capLeft = market.Cap[buyer];
            long budgetLeft = market.Budget[buyer];
            foreach (int bid in bids)
            {
                if (capLeft > 0 && (budgetLeft == MarketData.NoBudget || budgetLeft >= market.BidAmount[bid]))
                {
                    submitted[bid] = true;
                    capLeft--;
                    budgetLeft -= budgetLeft == MarketData.NoBudget ? 0 : market.BidAmount[bid];
                }
            }
        }

        return submitted;
    }

    private static int CompareSubmission(ClearingTask task, int first, int second)
    {
        MarketData market = task.Market;
        int byAmount = market.BidAmount[second].CompareTo(market.BidAmount[first]);
        if (byAmount != 0)
        {
            return byAmount;
        }

        int byReserve = market.Reserve[market.BidItem[first]].CompareTo(market.Reserve[market.BidItem[second]]);
        return byReserve != 0 ? byReserve : task.Ties.ItemRank[market.BidItem[first]] - task.Ties.ItemRank[market.BidItem[second]];
    }

    private static bool Beats(ClearingTask task, int bid, int leader)
    {
        MarketData market = task.Market;
        return leader == Allocation.Unsold
            || market.BidAmount[bid] > market.BidAmount[leader]
            || (market.BidAmount[bid] == market.BidAmount[leader]
                && task.Ties.BuyerRank[market.BidBuyer[bid]] < task.Ties.BuyerRank[market.BidBuyer[leader]]);
    }
}
