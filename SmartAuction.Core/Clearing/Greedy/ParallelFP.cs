using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Algorithm 2 of the paper: buyers submit only what they could pay for if it all won, then each item goes to its top bid.</summary>
internal static class ParallelFP
{
    // Up to this many submissions, a scan for each is quicker than sorting the buyer's bids.
    private const int MaxPicks = 16;
    private const int ChunkLength = 1024;

    public static Allocation Allocate(ClearingTask task)
    {
        MarketData market = task.Market;
        bool[] submitted = Submit(task);
        int[] winners = new int[market.ItemCount];
        Array.Fill(winners, Allocation.Unsold);
        long[] toMatch = [.. task.LowestBid];
        Span<int> contenders = stackalloc int[ChunkLength];
        for (int start = 0; start < market.BidCount; start += ChunkLength)
        {
            // Two filters without branches come first, so that the look-ups by item overlap in a large market.
            int count = 0;
            for (int bid = start; bid < Math.Min(start + ChunkLength, market.BidCount); bid++)
            {
                contenders[count] = bid;
                count += submitted[bid] ? 1 : 0;
            }

            int kept = 0;
            foreach (int bid in contenders[..count])
            {
                contenders[kept] = bid;
                kept += market.BidAmount[bid] >= toMatch[market.BidItem[bid]] ? 1 : 0;
            }

            foreach (int bid in contenders[..kept])
            {
                (int item, long amount) = (market.BidItem[bid], market.BidAmount[bid]);
                if (amount > toMatch[item] || (amount == toMatch[item] && WinsTie(task, bid, winners[item])))
                {
                    (winners[item], toMatch[item]) = (bid, amount);
                }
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
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            task.Cancellation.ThrowIfCancellationRequested();
            Span<int> bids = byBuyer.Members.AsSpan(byBuyer.Start[buyer]..byBuyer.Start[buyer + 1]);
            int most = Math.Min(market.Cap[buyer], bids.Length);
            if (most <= MaxPicks)
            {
                SubmitByPicking(task, bids, most, market.Budget[buyer], submitted);
            }
            else
            {
                SubmitBySorting(task, bids, most, market.Budget[buyer], submitted);
            }
        }

        return submitted;
    }

    // The budget only shrinks, so a bid once skipped stays unaffordable, and the next to submit is the best affordable one left.
    private static void SubmitByPicking(ClearingTask task, Span<int> bids, int capLeft, long budgetLeft, bool[] submitted)
    {
        long[] amounts = task.Market.BidAmount;
        for (; capLeft > 0; capLeft--)
        {
            int best = -1;
            long bestAmount = -1;
            for (int index = 0; index < bids.Length; index++)
            {
                long amount = amounts[bids[index]];
                if (amount >= bestAmount & amount <= budgetLeft && (amount > bestAmount || CompareSubmission(task, bids[index], bids[best]) < 0))
                {
                    (best, bestAmount) = (index, amount);
                }
            }

            if (best < 0)
            {
                return;
            }

            submitted[bids[best]] = true;
            budgetLeft = Spend(budgetLeft, bestAmount);
            bids[best] = bids[0];
            bids = bids[1..];
        }
    }

    private static void SubmitBySorting(ClearingTask task, Span<int> bids, int capLeft, long budgetLeft, bool[] submitted)
    {
        bids.Sort((first, second) => CompareSubmission(task, first, second));
        foreach (int bid in bids)
        {
            if (capLeft > 0 && budgetLeft >= task.Market.BidAmount[bid])
            {
                submitted[bid] = true;
                capLeft--;
                budgetLeft = Spend(budgetLeft, task.Market.BidAmount[bid]);
            }
        }
    }

    private static long Spend(long budget, long amount) => budget == MarketData.NoBudget ? budget : budget - amount;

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

    private static bool WinsTie(ClearingTask task, int bid, int leader) =>
        leader == Allocation.Unsold || task.Ties.BuyerRank[task.Market.BidBuyer[bid]] < task.Ties.BuyerRank[task.Market.BidBuyer[leader]];
}
