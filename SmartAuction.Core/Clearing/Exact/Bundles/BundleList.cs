using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>Bundles in flat arrays. A bundle is a set of one bidder's bids that they can afford together.</summary>
internal sealed class BundleList(BidBook book)
{
    private int[] _start = new int[65];
    private int[] _bidder = new int[64];
    private long[] _worth = new long[64];
    private int[] _bids = new int[128];
    private int[] _items = new int[128];

    public BidBook Book => book;

    public int Count { get; private set; }

    /// <summary>The bids in all bundles together.</summary>
    public int Size => _start[Count];

    public int Bidder(int bundle) => _bidder[bundle];

    public long Worth(int bundle) => _worth[bundle];

    public ReadOnlySpan<int> Bids(int bundle) => _bids.AsSpan(_start[bundle], _start[bundle + 1] - _start[bundle]);

    public ReadOnlySpan<int> Items(int bundle) => _items.AsSpan(_start[bundle], _start[bundle + 1] - _start[bundle]);

    public long Profit(int bundle, long[] prices)
    {
        long profit = _worth[bundle];
        foreach (int item in Items(bundle))
        {
            profit -= prices[item];
        }

        return profit;
    }

    public void Add(ReadOnlySpan<int> bids) => Add(book.Bidder[bids[0]], bids);

    public void Add(int bidder, ReadOnlySpan<int> bids)
    {
        long worth = 0;
        foreach (int bid in bids)
        {
            worth += book.Worth[bid];
        }

        Add(bidder, bids, worth);
    }

    public void Add(int bidder, ReadOnlySpan<int> bids, long worth)
    {
        int end = Size;
        if (Count == _bidder.Length)
        {
            Array.Resize(ref _start, (2 * Count) + 1);
            Array.Resize(ref _bidder, 2 * Count);
            Array.Resize(ref _worth, 2 * Count);
        }

        if (end + bids.Length > _bids.Length)
        {
            Array.Resize(ref _bids, 2 * (end + bids.Length));
            Array.Resize(ref _items, _bids.Length);
        }

        foreach (int bid in bids)
        {
            _bids[end] = bid;
            _items[end++] = book.Item[bid];
        }

        (_bidder[Count], _worth[Count]) = (bidder, worth);
        _start[++Count] = end;
    }

    public void Append(BundleList other)
    {
        for (int bundle = 0; bundle < other.Count; bundle++)
        {
            Add(other.Bidder(bundle), other.Bids(bundle), other.Worth(bundle));
        }
    }

    /// <summary>Forgets all but the first so many bundles.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>The bundle in a range that has so many bids, all of them winning, or <see cref="BundlePool.NoBundle"/>.</summary>
    public int FindWon(int first, int end, int size, int[] winners)
    {
        for (int bundle = first; bundle < end; bundle++)
        {
            int place = _start[bundle];
            while (place < _start[bundle + 1] && winners[_items[place]] == _bids[place])
            {
                place++;
            }

            if (place == _start[bundle + 1] && place - _start[bundle] == size)
            {
                return bundle;
            }
        }

        return BundlePool.NoBundle;
    }

    /// <summary>For each item, the bundles that hold it.</summary>
    public Groups ByItem()
    {
        Groups groups = Groups.Of(_items.AsSpan(0, Size), book.ItemCount);
        int[] bundleAt = new int[Size];
        for (int bundle = 0; bundle < Count; bundle++)
        {
            for (int place = _start[bundle]; place < _start[bundle + 1]; place++)
            {
                bundleAt[place] = bundle;
            }
        }

        foreach (ref int member in groups.Members.AsSpan())
        {
            member = bundleAt[member];
        }

        return groups;
    }
}
