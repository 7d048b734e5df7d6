using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>The bids that take up the room of each buyer or each group, in a given order, with running totals.</summary>
internal sealed class Commitments
{
    private readonly Groups _byHolder;
    private readonly decimal[] _amountBefore;
    private readonly long[] _unitsBefore;

    /// <param name="ledger">The market's ledger.</param>
    /// <param name="units">For each bid, the units that take up room.</param>
    /// <param name="costOf">What those units of a bid take from the budget.</param>
    /// <param name="order">Orders one buyer's bids, with no two equal.</param>
    /// <param name="holderOfBid">Each bid's buyer or group; negative for none.</param>
    /// <param name="holderCount">The number of buyers or groups.</param>
    public Commitments(Ledger ledger, int[] units, Func<int, decimal> costOf, Comparison<int> order, int[] holderOfBid, int holderCount)
    {
        int[] bids = [.. Enumerable.Range(0, holderOfBid.Length).Where(bid => units[bid] > 0 && holderOfBid[bid] >= 0)];
        Groups places = Groups.Of(Array.ConvertAll(bids, bid => holderOfBid[bid]), holderCount);
        int[] members = Array.ConvertAll(places.Members, place => bids[place]);
        for (int holder = 0; holder < holderCount; holder++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            members.AsSpan(places.Start[holder]..places.Start[holder + 1]).Sort(order);
        }

        _byHolder = places with { Members = members };
        _amountBefore = new decimal[members.Length + 1];
        _unitsBefore = new long[members.Length + 1];
        for (int place = 0; place < members.Length; place++)
        {
            int bid = members[place];
            _amountBefore[place + 1] = _amountBefore[place] + costOf(bid);
            _unitsBefore[place + 1] = _unitsBefore[place] + units[bid];
        }
    }

    /// <summary>The holder's bids that count, which must be the first in the order.</summary>
    public Held Of(int holder, Func<int, bool> counts)
    {
        int start = _byHolder.Start[holder];
        int end = start + ~_byHolder[holder].BinarySearch(new FirstNotCounted(counts));
        ArraySegment<int> bids = new(_byHolder.Members, start, end - start);
        return new Held(bids, _amountBefore[end] - _amountBefore[start], _unitsBefore[end] - _unitsBefore[start]);
    }

    /// <summary>Some bids, with their amounts for all units, and those units.</summary>
    internal readonly record struct Held(ArraySegment<int> Bids, decimal Amount, long Units);

    private readonly struct FirstNotCounted(Func<int, bool> counts) : IComparable<int>
    {
        public int CompareTo(int bid) => counts(bid) ? 1 : -1;
    }
}
