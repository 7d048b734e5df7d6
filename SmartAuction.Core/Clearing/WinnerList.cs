using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Collects winning bids in any order, each once, and counts the units that are left.</summary>
internal sealed class WinnerList
{
    private const int Unsold = -1;

    private readonly MarketData _market;

    // Where every item is one unit, its winner is its place in the order and nothing needs sorting.
    private readonly int[] _winnerOfItem = [];
    private readonly int[]? _unitsLeft;
    private readonly List<(int Bid, int Units)> _wins = [];

    public WinnerList(MarketData market)
    {
        _market = market;
        _unitsLeft = (int[]?)market.UnitsOffered?.Clone();
        if (_unitsLeft is null)
        {
            _winnerOfItem = GC.AllocateUninitializedArray<int>(market.ItemCount);
            Array.Fill(_winnerOfItem, Unsold);
        }
    }

    public int UnitsLeft(int item) => _unitsLeft?[item] ?? (_winnerOfItem[item] == Unsold ? 1 : 0);

    /// <returns>Whether the item is now sold out.</returns>
    public bool Add(int bid, int item, int units)
    {
        if (_unitsLeft is null)
        {
            _winnerOfItem[item] = bid;
            return true;
        }

        _wins.Add((bid, units));
        return (_unitsLeft[item] -= units) == 0;
    }

    public Winners ToWinners() => _unitsLeft is null ? OnePerItem() : Sorted();

    private Winners OnePerItem()
    {
        int[] bids = new int[_winnerOfItem.Length - _winnerOfItem.AsSpan().Count(Unsold)];
        for (int item = 0, trade = 0; trade < bids.Length; item++)
        {
            bids[trade] = _winnerOfItem[item];
            trade += _winnerOfItem[item] == Unsold ? 0 : 1;
        }

        return new Winners(bids);
    }

    private Winners Sorted()
    {
        Groups byItem = Groups.Of([.. _wins.Select(win => _market.BidItem[win.Bid])], _market.ItemCount);
        Comparison<int> highestFirst = (first, second) => Key(first).CompareTo(Key(second));
        for (int item = 0; item < _market.ItemCount; item++)
        {
            byItem.Members.AsSpan(byItem.Start[item]..byItem.Start[item + 1]).Sort(highestFirst);
        }

        return new Winners(Array.ConvertAll(byItem.Members, win => _wins[win].Bid), Array.ConvertAll(byItem.Members, win => _wins[win].Units));

        (long, int) Key(int win) => (-_market.BidAmount[_wins[win].Bid], _market.BidBuyer[_wins[win].Bid]);
    }
}
