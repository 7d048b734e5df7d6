using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Stage 1 of <see cref="ParallelFP"/>: each buyer goes down their bids and submits as many units of each as fit.</summary>
internal sealed class Submissions
{
    // Up to this many submissions, a scan for each is quicker than sorting the buyer's bids.
    private const int MaxPicks = 16;

    private readonly ClearingTask _task;
    private readonly MarketData _market;
    private readonly Rooms _rooms;
    private readonly int[] _units;

    private Submissions(ClearingTask task)
    {
        _task = task;
        _market = task.Market;
        _rooms = new Rooms(_market);
        _units = new int[_market.BidCount];
    }

    /// <summary>For each bid, the units that its buyer submits. A bid under the reserve still uses up room.</summary>
    public static int[] Of(ClearingTask task) => new Submissions(task).Run();

    /// <summary>The order in which a buyer submits two of their bids.</summary>
    public static int Compare(ClearingTask task, int first, int second)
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

    private int[] Run()
    {
        Groups byBuyer = Groups.Of(_market.BidBuyer, _market.BuyerCount);
        Comparison<int> inTurn = (first, second) => Compare(_task, first, second);
        for (int buyer = 0; buyer < _market.BuyerCount; buyer++)
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            Span<int> bids = byBuyer.Members.AsSpan(byBuyer.Start[buyer]..byBuyer.Start[buyer + 1]);
            if (Math.Min(_market.Cap[buyer], bids.Length) <= MaxPicks && _market.BidGroup is null)
            {
                SubmitByPicking(buyer, bids);
                continue;
            }

            bids.Sort(inTurn);
            foreach (int bid in bids)
            {
                Submit(buyer, bid);
            }
        }

        return _units;
    }

    // Room only shrinks, so a bid once skipped stays unaffordable, and the next to submit is the best affordable one left.
    private void SubmitByPicking(int buyer, Span<int> bids)
    {
        long[] amounts = _market.BidAmount;
        for (long highest; (highest = _rooms.HighestBid(buyer)) >= 0; bids = bids[1..])
        {
            int best = -1;
            long bestAmount = -1;
            for (int index = 0; index < bids.Length; index++)
            {
                long amount = amounts[bids[index]];
                if (amount >= bestAmount & amount <= highest && (amount > bestAmount || Compare(_task, bids[index], bids[best]) < 0))
                {
                    best = index;
                    bestAmount = amount;
                }
            }

            if (best < 0)
            {
                return;
            }

            Submit(buyer, bids[best]);
            bids[best] = bids[0];
        }
    }

    private void Submit(int buyer, int bid)
    {
        _units[bid] = _rooms.UnitsThatFit(buyer, bid, _market.BidAmount[bid], _market.WantedBy(bid));
        _rooms.Take(buyer, bid, _market.BidAmount[bid], _units[bid]);
    }
}
