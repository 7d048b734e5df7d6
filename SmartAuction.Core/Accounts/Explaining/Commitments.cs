using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>The bids that take up the room of each buyer or each group, in a given order, with running totals.</summary>
internal sealed class Commitments
{
    private readonly Comparison<int> _order;
    private readonly Groups _byHolder;
    private readonly Int128[] _amountBefore;
    private readonly long[] _unitsBefore;

    /// <param name="ledger">The market's ledger.</param>
    /// <param name="units">For each bid, the units that take up room.</param>
    /// <param name="order">Orders one buyer's bids, with no two equal.</param>
    /// <param name="holderOfBid">Each bid's buyer or group; negative for none.</param>
    /// <param name="holderCount">The number of buyers or groups.</param>
    public Commitments(Ledger ledger, int[] units, Comparison<int> order, int[] holderOfBid, int holderCount)
    {
        _order = order;
        int[] bids = [.. Enumerable.Range(0, holderOfBid.Length).Where(bid => units[bid] > 0 && holderOfBid[bid] >= 0)];
        Groups places = Groups.Of(Array.ConvertAll(bids, bid => holderOfBid[bid]), holderCount);
        int[] members = Array.ConvertAll(places.Members, place => bids[place]);
        for (int holder = 0; holder < holderCount; holder++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            members.AsSpan(places.Start[holder]..places.Start[holder + 1]).Sort(order);
        }

        _byHolder = places with { Members = members };
        _amountBefore = new Int128[members.Length + 1];
        _unitsBefore = new long[members.Length + 1];
        for (int place = 0; place < members.Length; place++)
        {
            int bid = members[place];
            _amountBefore[place + 1] = _amountBefore[place] + ((Int128)ledger.Market.BidAmount[bid] * units[bid]);
            _unitsBefore[place + 1] = _unitsBefore[place] + units[bid];
        }
    }

    /// <summary>The holder's bids: all of them, or those that do not come after the given one.</summary>
    public Held Of(int holder, int? upTo)
    {
        int start = _byHolder.Start[holder];
        int end = _byHolder.Start[holder + 1];
        if (upTo is int last)
        {
            int found = _byHolder[holder].BinarySearch(last, Comparer<int>.Create(_order));
            end = start + (found >= 0 ? found + 1 : ~found);
        }

        ArraySegment<int> bids = new(_byHolder.Members, start, end - start);
        return new Held(bids, _amountBefore[end] - _amountBefore[start], _unitsBefore[end] - _unitsBefore[start]);
    }

    /// <summary>Some bids, with their amounts for all units, and those units.</summary>
    internal readonly record struct Held(ArraySegment<int> Bids, Int128 Amount, long Units);
}
