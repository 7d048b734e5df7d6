using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>A table that can be read more than once: for its header, for its rows, and again if its number style shows late.</summary>
/// <param name="Origin">What messages call it.</param>
/// <param name="Open">Starts at the first row.</param>
internal sealed record TableSource(Origin Origin, Func<Table> Open)
{
    /// <summary>The header must be among this many rows with content.</summary>
    public const int MaxRowsToHeader = 100;

    /// <summary>The character between fields, for a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether ids may carry the mark of <see cref="FormulaGuard"/>.</summary>
    public bool IsGuarded { get; init; }

    /// <summary>Whether the rows are known to come from a market, which has already settled its spellings.</summary>
    public bool IsSaved { get; init; }

    /// <summary>Whether the first row is known to be the header, so that no other can be taken for it.</summary>
    public bool StartsWithHeader { get; init; }

    public bool IsDirective(HeaderRow row) => Delimiter is not null && row.IsDirective;

    /// <summary>The first rows that have content, without their trailing empty cells.</summary>
    public IEnumerable<HeaderRow> Preview()
    {
        using Table table = Open();
        for (int count = 0; count < (StartsWithHeader ? 1 : MaxRowsToHeader) && table.Read();)
        {
            if (table.FirstFilled() >= 0)
            {
                count++;
                string[] cells = [.. Enumerable.Range(0, table.CellCount).Select(table.Text)];
                yield return new HeaderRow(table.Line, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)], cells.Length);
            }
        }
    }
}
