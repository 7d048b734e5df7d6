using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds the header of a grid, whose cells can be anything.</summary>
internal static class GridHeader
{
    /// <summary>
    /// The header is the first row that reaches beyond the labels, other than a line such as "Date: | 1 May".
    /// If no amount comes before a row labelled Buyer, or Timestamp as in a form, it is that row, and those above are titles.
    /// The grid has items down the side if -Column names a column of it as the Item.
    /// </summary>
    public static HeaderMatch? Find(TableSource source, ColumnChoices choices)
    {
        HeaderRow[] rows = [.. source.Preview().SkipWhile(source.IsDirective)];
        if ((choices.Header is { } given ? rows.FirstOrDefault()?.Under(given) : Among(rows, choices)) is not { } header)
        {
            return null;
        }

        HeaderMatch upright = new(header, TableKind.Grid, choices);
        HeaderMatch sideways = new(header, TableKind.SidewaysGrid, choices);
        return sideways.Named.Contains(Field.Item) && sideways[Field.Item].Length > 0 && !upright.Named.Contains(Field.Buyer)
            ? sideways
            : upright;
    }

    public static int FirstFilledColumn(IEnumerable<HeaderRow> rows) =>
        rows.Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();

    private static HeaderRow? Among(HeaderRow[] rows, ColumnChoices choices)
    {
        int labels = FirstFilledColumn(rows);
        bool HasAmount(HeaderRow row) => row.Cells.Skip(labels + 1).Any(WrittenAmount.IsAmount);
        bool IsCorner(string cell) => HeaderNames.IsSynonym(HeaderText.Key(cell), Field.Buyer)
            || HeaderText.Key(cell) == "timestamp"
            || choices.Named.GetValueOrDefault(Field.Item) == cell;

        HeaderRow[] wide = Array.FindAll(rows, row => row.Cells.Length > labels + (row[labels].EndsWith(':') ? 2 : 1));
        HeaderRow? labelled = wide.FirstOrDefault(row => IsCorner(row[labels]) || HasAmount(row));
        return labelled is not null && !HasAmount(labelled) ? labelled : wide.FirstOrDefault();
    }
}
