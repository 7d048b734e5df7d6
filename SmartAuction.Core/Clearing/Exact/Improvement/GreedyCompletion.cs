namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Gives each item to its best bidder who has room: the highest, and of equals the first in tie order. No move lowers
/// any of the three objectives, and each moves an item up its list of bidders, so it ends.
/// </summary>
internal sealed class GreedyCompletion(BidBook book, int[] winners)
{
    private readonly long[] _budgetLeft = (long[])book.Budget.Clone();
    private readonly int[] _capLeft = (int[])book.Cap.Clone();
    private readonly bool[] _isDone = new bool[book.BidderCount];
    private readonly Queue<int> _outbid = new();
    private long[] _negatedGains = new long[16];
    private int[] _claims = new int[16];

    public static void Apply(BidBook book, int[] winners) => new GreedyCompletion(book, winners).Run();

    private void Run()
    {
        foreach (int bid in winners)
        {
            Charge(bid, 1);
        }

        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            Visit(bidder);
        }

        while (_outbid.TryDequeue(out int bidder))
        {
            Visit(bidder);
        }
    }

    private void Visit(int bidder)
    {
        _isDone[bidder] = true;
        int count = _capLeft[bidder] > 0 ? CollectClaims(bidder) : 0;
        KeySort.Ascending(_negatedGains.AsSpan(0, count), _claims.AsSpan(0, count));
        foreach (int bid in _claims.AsSpan(0, count))
        {
            if (_capLeft[bidder] == 0 || book.Amount[bid] > _budgetLeft[bidder])
            {
                continue;
            }

            int loser = winners[book.Item[bid]];
            winners[book.Item[bid]] = bid;
            Charge(bid, 1);
            Charge(loser, -1);

            // A bidder who loses an item has room again, so their bids get another look.
            if (loser != Allocation.Unsold && _isDone[book.Bidder[loser]])
            {
                _isDone[book.Bidder[loser]] = false;
                _outbid.Enqueue(book.Bidder[loser]);
            }
        }
    }

    private int CollectClaims(int bidder)
    {
        int count = 0;
        for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
        {
            if (book.Amount[bid] > _budgetLeft[bidder])
            {
                continue;
            }

            int holder = winners[book.Item[bid]];
            long gain = holder == Allocation.Unsold ? book.Surplus(bid) : book.Amount[bid] - book.Amount[holder];
            if (holder == Allocation.Unsold || gain > 0 || (gain == 0 && bid < holder))
            {
                if (count == _claims.Length)
                {
                    Array.Resize(ref _claims, 2 * count);
                    Array.Resize(ref _negatedGains, 2 * count);
                }

                (_negatedGains[count], _claims[count]) = (-gain, bid);
                count++;
            }
        }

        return count;
    }

    private void Charge(int bid, int times)
    {
        if (bid != Allocation.Unsold)
        {
            int bidder = book.Bidder[bid];
            _capLeft[bidder] -= times;
            _budgetLeft[bidder] -= times * book.Spend(bid);
        }
    }
}
