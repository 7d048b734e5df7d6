using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Turns the cells that name buyers, or those that name items, into indexes.</summary>
internal sealed class IdReader(Field owner, IdTable ids, bool caseSensitive)
{
    private readonly ShownIds _shown = new(owner, ids);
    private readonly IdDoubts _doubts = new(owner, ids, caseSensitive);

    public IdTable Ids => ids;

    /// <param name="cell">The id's spelling.</param>
    /// <param name="value">The cell as its source typed it; null for plain text.</param>
    /// <param name="column">Its column.</param>
    /// <param name="place">Its row.</param>
    public int IndexOf(ReadOnlySpan<byte> cell, object? value, int column, Place place)
    {
        int count = ids.Count;
        int index = value is null ? ids.IndexOf(cell, place) : _shown.IndexOf(value, cell, place);
        if (index == count && !ids.IsListing)
        {
            _doubts.Look(index, column == 0, place);
        }

        return index;
    }

    public void Report(List<string> warnings)
    {
        _shown.Report(warnings);
        _doubts.Report(warnings);
    }
}
