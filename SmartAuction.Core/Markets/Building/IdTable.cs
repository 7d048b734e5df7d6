using System.Text;

namespace SmartAuction.Markets;

/// <summary>
/// Numbers the ids of one kind in order of first appearance. Spellings that look alike or differ only in case are one id,
/// unless a table of that kind lists both. Once such a table has been read, an id that it does not list is a fault.
/// </summary>
internal sealed class IdTable(Field field, bool caseSensitive, FaultLog faults)
{
    /// <summary>The index of an id that was refused. The fault has been logged.</summary>
    public const int Refused = -1;

    private readonly SpellingIndex _spellings = new();
    private readonly List<string> _ids = [];
    private readonly Dictionary<string, int> _firstAlike = new(caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, int> _twinOf = [];
    private Cause? _unlisted;

    public int Count => _ids.Count;

    /// <summary>Spellings that were taken for an earlier id.</summary>
    public Tally Merged { get; } = new();

    /// <summary>Spellings that are alike but stay apart because a table lists both.</summary>
    public Tally KeptApart { get; } = new();

    /// <summary>Whether the table that lists the ids is being read.</summary>
    public bool IsListing { get; private set; }

    /// <summary>Whether a table has listed them all.</summary>
    public bool IsListed => _unlisted is not null;

    /// <summary>Whether a row of the list was refused, so that an id which it lacks may not be at fault.</summary>
    public bool ListHasGaps { get; set; }

    public string this[int index] => _ids[index];

    public string Quote(int index) => FaultLog.Quote(_ids[index]);

    public void BeginList() => IsListing = true;

    /// <param name="completeList">The table just read, if it lists every id of this kind.</param>
    public void EndList(Origin? completeList)
    {
        IsListing = false;
        _unlisted = completeList is null || ListHasGaps
            ? null
            : new Cause(
                $"Unknown{field}",
                $"is not among the {field.ToString().ToLowerInvariant()}s in {completeList.Name}. Add it there, or correct the spelling.");
    }

    public int IndexOf(ReadOnlySpan<byte> spelling, Place place)
    {
        int index = _spellings.Find(spelling);
        return index != SpellingIndex.Absent ? index : Learn(spelling, place);
    }

    /// <summary>The index of a spelling that has been seen, or <see cref="Refused"/>.</summary>
    public int Find(ReadOnlySpan<byte> spelling) => _spellings.Find(spelling) is var index and not SpellingIndex.Absent ? index : Refused;

    public bool Knows(ReadOnlySpan<byte> spelling) => _spellings.Find(spelling) != SpellingIndex.Absent;

    public IdList ToList() => new([.. _ids]);

    private int Learn(ReadOnlySpan<byte> spelling, Place place)
    {
        if (IdText.Decode(spelling, out string id) is { } cause)
        {
            return Refuse(place, id, cause);
        }

        bool tidy = Ascii.Equals(spelling, id) || spelling.SequenceEqual(Encoding.UTF8.GetBytes(id));
        int index = tidy ? Admit(id, place) : IndexOf(Encoding.UTF8.GetBytes(id), place);
        if (index != Refused)
        {
            _spellings.Add(spelling, index);
        }

        return index;
    }

    private int Admit(string id, Place place)
    {
        string appearance = IdText.Appearance(id);
        if (_firstAlike.TryGetValue(appearance, out int earlier))
        {
            return AdmitAlike(id, earlier, place);
        }

        if (_unlisted is not null)
        {
            return Refuse(place, id, _unlisted);
        }

        _firstAlike.Add(appearance, Count);
        return Append(id, place);
    }

    private int AdmitAlike(string id, int earlier, Place place)
    {
        string pair = $"{FaultLog.Quote(_ids[earlier])} and {FaultLog.Quote(id)} ({place})";
        if (IsListing)
        {
            KeptApart.Add(pair);
            _twinOf[earlier] = Count;
            return Append(id, place);
        }

        if (_twinOf.TryGetValue(earlier, out int twin))
        {
            return Refuse(place, id, new Cause(
                $"Unknown{field}", $"could be {FaultLog.Quote(_ids[earlier])} or {FaultLog.Quote(_ids[twin])}. Spell it as one of them."));
        }

        Merged.Add(pair);
        return earlier;
    }

    private int Append(string id, Place place)
    {
        RowLimit.Check(Count, place);
        _ids.Add(id);
        return Count - 1;
    }

    private int Refuse(Place place, string id, Cause cause)
    {
        faults.Add(place, place.Origin.HeaderOf(field), id.Length > 0 ? id : null, cause);
        return Refused;
    }
}
