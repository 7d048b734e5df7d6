using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// Algorithm 2 of the paper: buyers submit only what they could pay for if it all won (<see cref="Submissions"/>),
/// then each item's units are sold down its submitted bids.
/// </summary>
internal static class ParallelFP
{
    private const int ChunkLength = 1024;
    private const int Nobody = -1;

    public static Allocation Allocate(ClearingTask task)
    {
        int[] submitted = Submissions.Of(task);
        WinnerList winners = new(task.Market);
        if (task.Market.UnitsOffered is null)
        {
            SellToTopBids(task, submitted, winners);
        }
        else
        {
            SellDownTheBids(task, submitted, winners);
        }

        return new Allocation(winners.ToWinners()) { Submitted = submitted };
    }

    private static void SellDownTheBids(ClearingTask task, int[] submitted, WinnerList winners)
    {
        MarketData market = task.Market;
        int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => submitted[bid] > 0 && task.MeetsFloor(bid))];
        Groups byItem = Groups.Of(Array.ConvertAll(bids, bid => market.BidItem[bid]), market.ItemCount);
        int[] ranked = Array.ConvertAll(byItem.Members, place => bids[place]);
        Comparison<int> bestFirst = task.CompareOnItem;
        for (int item = 0; item < market.ItemCount; item++)
        {
            task.Cancellation.ThrowIfCancellationRequested();
            Span<int> rivals = ranked.AsSpan(byItem.Start[item]..byItem.Start[item + 1]);
            rivals.Sort(bestFirst);
            for (int turn = 0; turn < rivals.Length && winners.UnitsLeft(item) > 0; turn++)
            {
                winners.Add(rivals[turn], item, Math.Min(submitted[rivals[turn]], winners.UnitsLeft(item)));
            }
        }
    }

    // With one unit of each item only the top bid matters, so nothing is sorted.
    private static void SellToTopBids(ClearingTask task, int[] submitted, WinnerList winners)
    {
        MarketData market = task.Market;
        int[] leaders = new int[market.ItemCount];
        Array.Fill(leaders, Nobody);
        long[] toMatch = [.. task.LowestBid];
        Span<int> contenders = stackalloc int[ChunkLength];
        for (int start = 0; start < market.BidCount; start += ChunkLength)
        {
            // Two filters without branches come first, so that the look-ups by item overlap in a large market.
            int count = 0;
            for (int bid = start; bid < Math.Min(start + ChunkLength, market.BidCount); bid++)
            {
                contenders[count] = bid;
                count += submitted[bid] > 0 ? 1 : 0;
            }

            int kept = 0;
            foreach (int bid in contenders[..count])
            {
                contenders[kept] = bid;
                kept += market.BidAmount[bid] >= toMatch[market.BidItem[bid]] ? 1 : 0;
            }

            foreach (int bid in contenders[..kept])
            {
                int item = market.BidItem[bid];
                if (leaders[item] == Nobody || task.CompareOnItem(bid, leaders[item]) < 0)
                {
                    leaders[item] = bid;
                    toMatch[item] = market.BidAmount[bid];
                }
            }
        }

        for (int item = 0; item < leaders.Length; item++)
        {
            if (leaders[item] != Nobody)
            {
                winners.Add(leaders[item], item, 1);
            }
        }
    }
}
