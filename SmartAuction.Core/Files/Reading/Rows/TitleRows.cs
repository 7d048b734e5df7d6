using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Passes the rows above a header, and names those that seem to be more than titles.</summary>
internal static class TitleRows
{
    /// <returns>Whether the table has a row at the header's line, which it is then on.</returns>
    public static bool Pass(Table table, ColumnMap columns, List<string> warnings)
    {
        Tally bids = new();
        Tally limits = new();
        FieldColumns set = columns.Sets[0];
        bool hasRow;
        while ((hasRow = table.Read()) && table.Line < columns.Header.Line)
        {
            Place place = new(columns.Source.Origin, table.Line);
            if (columns.Kind.Required.All(field => !table[set[field]].IsEmpty) && WrittenAmount.IsAmount(table.Text(set[Field.Bid])))
            {
                bids.Add(place.ToString());
            }
            else if (LimitIn(table) is { } label)
            {
                limits.Add($"{FaultLog.Quote(label)} ({place})");
            }
        }

        bids.Report(warnings, "Rows above the header look like bids but were read as titles", "If they are bids, move them below it.");
        limits.Report(
            warnings,
            "Rows above the header seem to give a limit but were read as titles",
            "Move it into the table, or delete the row and use -DefaultReserve, -DefaultBudget or -DefaultCap.");
        return hasRow;
    }

    // "Budget: 500", in one cell or in two.
    private static string? LimitIn(Table table)
    {
        string[] parts = [.. Enumerable.Range(0, table.CellCount)
            .SelectMany(column => table.Text(column).Split(':', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        return parts.Zip(parts.Skip(1)).FirstOrDefault(pair => WrittenAmount.IsAmount(pair.Second) && IsLimit(pair.First)).First;

        static bool IsLimit(string label) => Array.Exists(
            [Field.Reserve, Field.Budget, Field.Cap],
            field => HeaderNames.IsKnown(HeaderText.Key(label), field) || HeaderNames.Suggests(label, field));
    }
}
