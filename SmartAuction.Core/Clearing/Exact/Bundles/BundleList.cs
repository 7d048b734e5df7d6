using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>Bundles in flat arrays. A bundle is some units of one bidder's bids that they have room for together.</summary>
internal sealed class BundleList(BidBook book)
{
    private int[] _start = new int[17];
    private int[] _bidder = new int[16];
    private long[] _worth = new long[16];
    private Lot[] _lots = new Lot[32];

    public BidBook Book => book;

    public int Count { get; private set; }

    /// <summary>The lots in all bundles together.</summary>
    public int Size => _start[Count];

    public ReadOnlySpan<Lot> this[int bundle] => _lots.AsSpan(_start[bundle], _start[bundle + 1] - _start[bundle]);

    public int Bidder(int bundle) => _bidder[bundle];

    public long Worth(int bundle) => _worth[bundle];

    public long Profit(int bundle, long[] prices)
    {
        long profit = _worth[bundle];
        foreach (ref readonly Lot lot in this[bundle])
        {
            profit -= prices[lot.Item] * lot.Units;
        }

        return profit;
    }

    public int UnitsOf(int bundle, int item)
    {
        foreach (ref readonly Lot lot in this[bundle])
        {
            if (lot.Item == item)
            {
                return lot.Units;
            }
        }

        return 0;
    }

    public void Add(int bidder, ReadOnlySpan<Pick> picks)
    {
        Span<Lot> lots = Append(bidder, picks.Length);
        long worth = 0;
        for (int index = 0; index < picks.Length; index++)
        {
            (int bid, int units) = picks[index];
            lots[index] = new Lot(bid, book.Item[bid], units);
            worth += book.Worth[bid] * units;
        }

        _worth[Count - 1] = worth;
    }

    /// <summary>Adds what a bidder holds in an allocation.</summary>
    public void AddHeld(int bidder, int[] units)
    {
        List<Pick> held = [];
        for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
        {
            if (units[bid] > 0)
            {
                held.Add(new Pick(bid, units[bid]));
            }
        }

        Add(bidder, held.ToArray());
    }

    /// <summary>Adds a bundle of another list, at some worth.</summary>
    public void Copy(BundleList other, int bundle, long worth)
    {
        other[bundle].CopyTo(Append(other.Bidder(bundle), other[bundle].Length));
        _worth[Count - 1] = worth;
    }

    /// <summary>Forgets all but the first so many bundles.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>The bundle in a range that is just what a bidder holds, or <see cref="BundlePool.NoBundle"/>.</summary>
    public int FindHeld(int bidder, int first, int end, int[] units)
    {
        ReadOnlySpan<int> own = units.AsSpan(book.BidsOf(bidder));
        int length = own.Length - own.Count(0);
        for (int bundle = first; bundle < end; bundle++)
        {
            int place = _start[bundle];
            while (place < _start[bundle + 1] && units[_lots[place].Bid] == _lots[place].Units)
            {
                place++;
            }

            if (place == _start[bundle + 1] && place - _start[bundle] == length)
            {
                return bundle;
            }
        }

        return BundlePool.NoBundle;
    }

    /// <summary>For each item, the bundles that hold some of it.</summary>
    public Groups ByItem()
    {
        int[] itemAt = new int[Size];
        int[] bundleAt = new int[Size];
        for (int bundle = 0; bundle < Count; bundle++)
        {
            for (int place = _start[bundle]; place < _start[bundle + 1]; place++)
            {
                itemAt[place] = _lots[place].Item;
                bundleAt[place] = bundle;
            }
        }

        Groups groups = Groups.Of(itemAt, book.ItemCount);
        foreach (ref int member in groups.Members.AsSpan())
        {
            member = bundleAt[member];
        }

        return groups;
    }

    private Span<Lot> Append(int bidder, int length)
    {
        int end = Size;
        if (Count == _bidder.Length)
        {
            Array.Resize(ref _start, (2 * Count) + 1);
            Array.Resize(ref _bidder, 2 * Count);
            Array.Resize(ref _worth, 2 * Count);
        }

        if (end + length > _lots.Length)
        {
            Array.Resize(ref _lots, 2 * (end + length));
        }

        _bidder[Count] = bidder;
        _start[++Count] = end + length;
        return _lots.AsSpan(end, length);
    }
}

/// <summary>One bid's units in a listed bundle, with its item at hand.</summary>
internal readonly record struct Lot(int Bid, int Item, int Units);
