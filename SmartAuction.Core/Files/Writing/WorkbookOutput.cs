using System.Text.RegularExpressions;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace SmartAuction.Files.Writing;

/// <summary>Writes tables as the sheets of an .xlsx file. Ids are cells of text, which no spreadsheet runs or turns into numbers.</summary>
internal sealed partial class WorkbookOutput
{
    private const int RowsToMeasure = 200;

    private readonly Spreadsheet _book;
    private readonly StyleId _header;
    private readonly StyleId _text;
    private readonly Dictionary<string, StyleId> _numberStyles = [];

    private WorkbookOutput(Spreadsheet book)
    {
        _book = book;
        _header = book.AddStyle(new Style { Font = { Bold = true } });
        _text = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
    }

    public static void Write(Stream stream, OutputTable[] tables, CancellationToken cancellation)
    {
        if (Array.Find(tables, table => table.Rows.Count >= WorkbookScan.MaxRows) is { } large)
        {
            throw new AuctionException(
                "LimitExceeded",
                FormattableString.Invariant($"The sheet '{large.Name}' would have {large.Rows.Count:N0} rows, ")
                + FormattableString.Invariant($"and a sheet holds {WorkbookScan.MaxRows - 1:N0}. Export CSV or JSON instead."));
        }

        // On the thread pool, so that a caller's synchronization context cannot deadlock the wait.
        Task.Run(() => WriteAsync(stream, tables, cancellation), CancellationToken.None).GetAwaiter().GetResult();
    }

    // In a workbook _x0041_ stands for A, so an id that really has this shape needs its underscore escaped.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeLookalike();

    private static string Escape(string text) => EscapeLookalike().Replace(text, "_x005F_");

    private static async Task WriteAsync(Stream stream, OutputTable[] tables, CancellationToken cancellation)
    {
        SpreadCheetahOptions options = new() { DocumentProperties = null, WriteCellReferenceAttributes = true };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options, cancellation);
        WorkbookOutput output = new(book);
        foreach (OutputTable table in tables)
        {
            await book.StartWorksheetAsync(table.Name, Layout(table), cancellation);
            await book.AddHeaderRowAsync(Array.ConvertAll(table.Headers, Escape), output._header, cancellation);
            foreach (object?[] row in table.Rows)
            {
                cancellation.ThrowIfCancellationRequested();
                await book.AddRowAsync(Array.ConvertAll(row, cell => output.CellOf(cell, table.AmountPlaces)), cancellation);
            }
        }

        await book.FinishAsync(cancellation);
    }

    private static WorksheetOptions Layout(OutputTable table)
    {
        WorksheetOptions layout = new() { FrozenRows = 1 };
        object?[][] sample = [[.. table.Headers], .. table.Rows.Take(RowsToMeasure)];
        int margin = table.AmountPlaces is null ? 4 : 9;
        for (int column = 0; column < table.Headers.Length; column++)
        {
            // A number that is wider than its column shows as ####, so there is a margin for rows not measured.
            layout.Column(column + 1).Width = Math.Clamp(sample.Max(row => ValueTable.TextOf(row[column] ?? "").Length) + margin, 12, 120);
        }

        return layout;
    }

    private StyledCell CellOf(object? value, int? places) => value switch
    {
        string { Length: > DetailText.MaxLength } text => CellOf(DetailText.Shorten(text), places),
        string { Length: > 0 } text => new StyledCell(Escape(text), _text),
        decimal amount when places is int fewest => new StyledCell(amount, NumberStyle("#,##0", PlacesOf(amount, fewest))),
        decimal amount => new StyledCell(amount, NumberStyle("0", amount.Scale)),
        long count => new StyledCell(count, NumberStyle("#,##0", 0)),
        int count => new StyledCell(count, null),
        double rate => new StyledCell(rate, null),
        _ => default,
    };

    private static int PlacesOf(decimal amount, int fewest) => decimal.Round(amount, fewest) == amount ? fewest : amount.Scale;

    private StyleId NumberStyle(string whole, int places)
    {
        string format = places == 0 ? whole : $"{whole}.{new string('0', places)}";
        if (!_numberStyles.TryGetValue(format, out StyleId? style))
        {
            style = _book.AddStyle(new Style { Format = NumberFormat.Custom(format) });
            _numberStyles[format] = style;
        }

        return style;
    }
}
