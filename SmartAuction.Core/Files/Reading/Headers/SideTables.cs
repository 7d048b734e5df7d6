using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Notices a second table beside the first, whose facts would be given to whoever happens to share their row.</summary>
internal static class SideTables
{
    public static void Report(ColumnMap columns, List<string> warnings)
    {
        HeaderRow header = columns.Header;
        foreach ((Field fact, int column) in columns.Used.Where(used => !columns.Match.Named.Contains(used.Field)))
        {
            Field owner = fact.Rule().About;
            int[] block = Block(header, column);
            bool isApart = fact != owner && owner != Field.Bid
                && !columns.Used.Any(used => used.Field == owner && block.Contains(used.Column));
            if (isApart && block.Any(other => !columns.IsRead(other)))
            {
                warnings.Add($"{columns.Place}: {FaultLog.Quote(header[column])} lies beyond an empty column, as if in a table of its own, "
                    + $"but was read as the {fact} of each row's {owner}. Move such a table to a file or sheet named "
                    + $"{TableKind.Of(owner).Name}, or confirm the reading with {ColumnChoices.Suggest(fact, header[column])}.");
            }
        }
    }

    // The columns around this one, up to an empty header on either side.
    private static int[] Block(HeaderRow header, int column)
    {
        int start = Array.FindLastIndex(header.Cells, column, cell => cell.Length == 0) + 1;
        return [.. Enumerable.Range(start, header.Cells.Length - start).TakeWhile(other => header[other].Length > 0)];
    }
}
