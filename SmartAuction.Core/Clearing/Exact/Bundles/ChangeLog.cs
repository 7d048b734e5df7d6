namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>So many more units of one of a knapsack's offers, or fewer.</summary>
internal readonly record struct Change(int Offer, int Units);

/// <summary>The histories of <see cref="KnapsackStates"/>. A history is its last entry, and each entry names the one before it.</summary>
internal sealed class ChangeLog
{
    public const int Empty = -1;

    private const int FirstLimit = 4_000_000;
    private const int MaxKept = 16_000_000;

    private Entry[] _entries = new Entry[64];
    private int _count;
    private int _limit = FirstLimit;

    public bool IsFull => _count > _limit;

    public void Clear()
    {
        _count = 0;
        _limit = FirstLimit;
    }

    public int Add(Change change, int earlier)
    {
        if (_count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * _count);
        }

        _entries[_count] = new Entry(change, earlier);
        return _count++;
    }

    public void Apply(int history, int[] unitsOfOffer)
    {
        for (int entry = history; entry != Empty; entry = _entries[entry].Earlier)
        {
            unitsOfOffer[_entries[entry].Change.Offer] += _entries[entry].Change.Units;
        }
    }

    /// <summary>Forgets all other histories and renumbers these in place. Returns false if they alone take too much memory.</summary>
    public bool TryKeepOnly(int[] histories)
    {
        int[] number = new int[_count];
        foreach (int history in histories)
        {
            for (int entry = history; entry != Empty && number[entry] == 0; entry = _entries[entry].Earlier)
            {
                number[entry] = 1;
            }
        }

        int Renumber(int entry) => entry == Empty ? Empty : number[entry];
        _count = 0;
        for (int entry = 0; entry < number.Length; entry++)
        {
            if (number[entry] == 1)
            {
                number[entry] = Add(_entries[entry].Change, Renumber(_entries[entry].Earlier));
            }
        }

        foreach (ref int history in histories.AsSpan())
        {
            history = Renumber(history);
        }

        _limit = _count + FirstLimit;
        return _count <= MaxKept;
    }

    private readonly record struct Entry(Change Change, int Earlier);
}
