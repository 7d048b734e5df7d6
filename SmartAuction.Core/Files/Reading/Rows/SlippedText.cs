using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Warns of typing slips that leave a text file well formed, so that <see cref="RowShape"/> cannot refuse them:
/// an amount whose thousands spill into an empty column, and rows that two stray quotes turn into one note.
/// </summary>
internal sealed class SlippedText(Table table, ColumnMap columns)
{
    private readonly FieldColumns _set = columns.Sets[0];

    // Rows with several bids are of many widths, and a lot's number follows each amount.
    private readonly int[] _amounts = columns is { Source.Delimiter: ',', Kind.IsGrid: false, Sets.Length: 1 }
        ? [.. columns.Amounts.Select(amount => amount.Column).Where(column => column + 1 < columns.Header.Cells.Length)]
        : [];

    private readonly int[] _notes = columns.Source.Delimiter is not null && columns.Sets[0].Has(Field.Bid)
        ? [.. Enumerable.Range(0, columns.Header.Width).Except(columns.Used.Select(used => used.Column))]
        : [];

    private readonly Tally _swallowed = new();
    private (int Width, Place Place, string Text)? _widestSpill;
    private int _narrowest = int.MaxValue;

    public void Look(Place place)
    {
        int width = table.CellCount;
        _narrowest = Math.Min(_narrowest, width);
        foreach (int column in _amounts)
        {
            if (width > (_widestSpill?.Width ?? 0) && IsSpill(table[column], table[column + 1]))
            {
                _widestSpill = (width, place, $"{table.Text(column)},{table.Text(column + 1)}");
            }
        }

        foreach (int column in _notes)
        {
            if (table[column].ContainsAny((byte)'\n', (byte)'\r') && table.Text(column).Split('\n', '\r').Skip(1).Any(IsBid))
            {
                _swallowed.Add(place.ToString());
            }
        }
    }

    public void Report(List<string> warnings)
    {
        // A program writes every row at one width, so only a row that is wider than another is in doubt.
        if (_widestSpill is var (width, place, text) && width > _narrowest)
        {
            warnings.Add($"{place}: {FaultLog.Quote(text)} was read as two fields, and other rows have fewer. "
                + "If it is one amount, put quotes around it and any like it.");
        }

        _swallowed.Report(
            warnings,
            "Lines that look like bids are inside a quoted note and were not read",
            "If they are bids, close the quote on the line where it opens.");
    }

    private static bool IsSpill(ReadOnlySpan<byte> head, ReadOnlySpan<byte> tail) =>
        head.Length is >= 1 and <= 3 && head[0] != '0' && IsDigits(head) && tail is [_, _, _] or [_, _, _, (byte)'.', ..]
            && IsDigits(tail[..3]);

    private static bool IsDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private bool IsBid(string line) =>
        line.Split(columns.Source.Delimiter!.Value) is var cells && TableKind.Bids.Required.All(field => _set[field] < cells.Length)
        && WrittenAmount.IsAmount(cells[_set[Field.Bid]]);
}
