using System.Text;

namespace SmartAuction.Markets;

/// <summary>One detail, such as the e-mail address, of every item, buyer or seller. It decides nothing, so a conflict is no fault.</summary>
internal sealed class DetailColumn(string header, IdTable owners, Duplicates duplicates)
{
    private readonly List<Entry?> _entries = [];
    private readonly Dictionary<int, (string Text, Place Place)> _rivals = [];

    public string Header => header;

    /// <summary>How many owners were given more than one text.</summary>
    public int ConflictCount => _rivals.Count;

    public void Set(int owner, ReadOnlySpan<byte> cell, Place place, long time)
    {
        if (owner == IdTable.Refused || cell.IsEmpty)
        {
            return;
        }

        Entry? earlier = EntryOf(owner);
        if (earlier is not null && cell.SequenceEqual(earlier.Cell))
        {
            earlier.Time = Math.Max(earlier.Time, time);
        }
        else if (DetailText.Clean(Encoding.UTF8.GetString(cell)) is { Length: > 0 } text)
        {
            Set(owner, new Entry(cell.ToArray(), text, place) { Time = time });
        }
    }

    /// <summary>Drops what the market that is being edited had.</summary>
    public void ForgetOriginal(int owner)
    {
        if (EntryOf(owner) is { Place.Origin.IsOriginal: true })
        {
            _entries[owner] = null;
        }
    }

    public void CopyTo(DetailColumn other)
    {
        for (int owner = 0; owner < _entries.Count; owner++)
        {
            if (_entries[owner] is { } entry)
            {
                other.Set(owner, entry);
            }
        }

        foreach ((int owner, (string Text, Place Place) rival) in _rivals)
        {
            other._rivals.TryAdd(owner, rival);
        }
    }

    public string? TextOf(int owner) => EntryOf(owner) is { } entry ? DetailText.Shorten(entry.Text) : null;

    public void Report(Tally conflicts, Tally shortened)
    {
        foreach ((int owner, (string text, Place place)) in _rivals)
        {
            conflicts.Add($"{Describe(owner)} is {FaultLog.Quote(_entries[owner]!.Text)}, not {FaultLog.Quote(text)} ({place})");
        }

        for (int owner = 0; owner < _entries.Count; owner++)
        {
            if (_entries[owner] is { Text.Length: > DetailText.MaxLength } entry)
            {
                shortened.Add($"{Describe(owner)} ({entry.Place})");
            }
        }
    }

    private string Describe(int owner) => $"{FaultLog.Quote(header)} of {owners.Quote(owner)}";

    private Entry? EntryOf(int owner) => (uint)owner < (uint)_entries.Count ? _entries[owner] : null;

    private void Set(int owner, Entry entry)
    {
        while (_entries.Count <= owner)
        {
            _entries.Add(null);
        }

        if (_entries[owner] is not { Place.Origin.IsOriginal: false } earlier)
        {
            _entries[owner] = entry;
        }
        else if (!entry.Text.Equals(earlier.Text, StringComparison.OrdinalIgnoreCase))
        {
            bool replaces = duplicates.Rule != DuplicateRule.Error && duplicates.Replaces(isHigher: false, entry.Time, earlier.Time);
            Entry dropped = replaces ? earlier : entry;
            _entries[owner] = replaces ? entry : earlier;
            _rivals[owner] = (dropped.Text, dropped.Place);
        }
    }

    // The cell's bytes spare every repeat of it the decoding.
    private sealed record Entry(byte[] Cell, string Text, Place Place)
    {
        public long Time { get; set; }
    }
}
