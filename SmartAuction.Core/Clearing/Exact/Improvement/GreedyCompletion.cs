namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Gives each unit to its best bid that has room: the highest, and of equals the first in tie order. No move lowers
/// any of the three objectives, and each moves a unit up its item's bids, so it ends.
/// </summary>
internal sealed class GreedyCompletion(Assignment sale, WorkMeter meter)
{
    private const int Nobody = -1;

    private readonly BidBook _book = sale.Book;
    private readonly int[] _weakest = new int[sale.Book.ItemCount];
    private readonly bool[] _isDone = new bool[sale.Book.BidderCount];
    private readonly Queue<int> _outbid = new();
    private long[] _negatedGains = new long[16];
    private int[] _claims = new int[16];

    public static void Apply(Assignment sale, WorkMeter meter) => new GreedyCompletion(sale, meter).Run();

    private void Run()
    {
        FindWeakestHolders();
        for (int bidder = 0; bidder < _book.BidderCount; bidder++)
        {
            Visit(bidder);
        }

        meter.Add(200 + (12L * _book.BidCount));
        int[]? earlier = null;
        for (long visits = 1, next = 64 + _book.BidCount; _outbid.TryDequeue(out int bidder); visits++)
        {
            Visit(bidder);
            meter.Add(20 + (5 * (_book.Start[bidder + 1] - _book.Start[bidder])));
            if (visits == next)
            {
                earlier = RepeatChangesSince(earlier);
                next += _book.BidCount + (visits % 61);
            }
        }
    }

    private void FindWeakestHolders()
    {
        Array.Fill(_weakest, Nobody);
        for (int bid = 0; bid < _book.BidCount; bid++)
        {
            if (sale.Units[bid] > 0)
            {
                NoteHolder(bid);
            }
        }
    }

    private void NoteHolder(int bid)
    {
        ref int weakest = ref _weakest[_book.Item[bid]];
        weakest = weakest == Nobody || _book.Outranks(weakest, bid) ? bid : weakest;
    }

    private void Visit(int bidder)
    {
        _isDone[bidder] = true;
        int count = CollectClaims(bidder);
        KeySort.Ascending(_negatedGains.AsSpan(0, count), _claims.AsSpan(0, count));
        foreach (int bid in _claims.AsSpan(0, count))
        {
            int item = _book.Item[bid];
            for (int room = sale.RoomFor(bid); room > 0 && HasClaim(bid); room = sale.RoomFor(bid))
            {
                if (sale.Unsold[item] == 0)
                {
                    Displace(_weakest[item], room);
                }

                sale.AddUpTo(bid, room);
                NoteHolder(bid);
            }
        }
    }

    private bool HasClaim(int bid) => sale.Unsold[_book.Item[bid]] > 0 || _book.Outranks(bid, _weakest[_book.Item[bid]]);

    // A bidder who loses units has room again, so their bids get another look.
    private void Displace(int loser, int units)
    {
        int item = _book.Item[loser];
        sale.Remove(loser, units);
        if (_isDone[_book.Bidder[loser]])
        {
            _isDone[_book.Bidder[loser]] = false;
            _outbid.Enqueue(_book.Bidder[loser]);
        }

        if (sale.Units[loser] == 0)
        {
            _weakest[item] = Nobody;
            foreach (int bid in _book.Supply[item] > 1 ? _book.BidsOnItem[item] : [])
            {
                if (sale.Units[bid] > 0)
                {
                    NoteHolder(bid);
                }
            }
        }
    }

    private int CollectClaims(int bidder)
    {
        int count = 0;
        long highest = sale.Rooms.HighestBid(bidder);
        for (int bid = _book.Start[bidder]; highest >= 0 && bid < _book.Start[bidder + 1]; bid++)
        {
            if (_book.Amount[bid] > highest || !HasClaim(bid))
            {
                continue;
            }

            if (count == _claims.Length)
            {
                Array.Resize(ref _claims, 2 * count);
                Array.Resize(ref _negatedGains, 2 * count);
            }

            int item = _book.Item[bid];
            _negatedGains[count] = (sale.Unsold[item] > 0 ? _book.Reserve[item] : _book.Amount[_weakest[item]]) - _book.Amount[bid];
            _claims[count++] = bid;
        }

        return count;
    }

    // Bidders with little room can pass millions of units round a circle a few at a time. What a stretch of moves did is
    // then done again in one go, twice as often each time, for as long as it fits. Returns the units afterwards.
    private int[] RepeatChangesSince(int[]? earlier)
    {
        long[] change = [.. sale.Units.Zip(earlier ?? sale.Units, (now, before) => (long)now - before)];
        int[] changed = [.. Enumerable.Range(0, change.Length).Where(bid => change[bid] != 0)];
        while (changed.Length > 0 && TryChange(changed, change))
        {
            Array.ForEach(changed, bid => change[bid] *= 2);
        }

        FindWeakestHolders();
        foreach (int bidder in changed.Select(bid => _book.Bidder[bid]).Where(bidder => _isDone[bidder]))
        {
            _isDone[bidder] = false;
            _outbid.Enqueue(bidder);
        }

        meter.Add(50L * _book.BidCount);
        return [.. sale.Units];
    }

    // Every bid that changes keeps some units and some want, so each item has the same holders and the same claims as before.
    private bool TryChange(int[] changed, long[] change)
    {
        int[] before = Array.ConvertAll(changed, bid => sale.Units[bid]);
        if (!Array.TrueForAll(changed, bid => sale.Units[bid] > 0 && sale.Units[bid] + change[bid] is > 0 and < int.MaxValue))
        {
            return false;
        }

        Array.ForEach(changed, bid => sale.Remove(bid, (int)-change[bid]));
        if (Array.TrueForAll(changed, bid => sale.AddUpTo(bid, (int)change[bid])))
        {
            return true;
        }

        Array.ForEach(changed, bid => sale.Remove(bid, sale.Units[bid]));
        for (int index = 0; index < changed.Length; index++)
        {
            sale.Add(changed[index], before[index]);
        }

        return false;
    }
}
