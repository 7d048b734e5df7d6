using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The sheets of an .xlsx file as tables. One of them can be read at a time.</summary>
internal sealed partial class Workbook : IDisposable
{
    public const long MaxCells = 100_000_000;

    private const int FirstCustomFormat = 164;

    private readonly string _path;
    private readonly CancellationToken _cancellation;
    private readonly IExcelDataReader _reader;
    private readonly Dictionary<int, (Currency? Currency, int Digits)> _formats = [];

    public Workbook(string path, CancellationToken cancellation)
    {
        _path = path;
        _cancellation = cancellation;

        // ExcelDataReader asks for a legacy code page even for .xlsx.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Dictionary<string, ILookup<int, (int, BrokenCell)>> broken = Guard(new WorkbookScan(path, cancellation).Run);
        FileStream stream = InputFile.Open(path);
        try
        {
            _reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(stream));
            Sheets = Guard(() => ListSheets(broken));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public IReadOnlyList<WorkbookSheet> Sheets { get; }

    public void Dispose() => _reader.Dispose();

    // Of a number format, the bracketed parts other than [$€-407], and the characters that only pad.
    [GeneratedRegex(@"\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].")]
    private static partial Regex Decoration();

    private static (Currency? Currency, int Digits) Interpret(string format, bool isCustom)
    {
        string shown = Decoration().Replace(format.Split(';')[0], "$1");
        string mark = string.Concat(shown.Where(letter => !"#0,.?()\"\\ ".Contains(letter, StringComparison.Ordinal)));

        // A built-in currency format shows the reader's own currency, whichever that is.
        return (isCustom ? Currency.Parse(mark) : null, format.AsSpan().ContainsAnyExcept('0') ? 0 : format.Length);
    }

    private List<WorkbookSheet> ListSheets(Dictionary<string, ILookup<int, (int, BrokenCell)>> broken)
    {
        List<WorkbookSheet> sheets = [];
        do
        {
            _cancellation.ThrowIfCancellationRequested();
            (int index, string name) = (sheets.Count, _reader.Name);
            Origin origin = new($"{_path}, sheet {FaultLog.Quote(name)}");
            ILookup<int, (int, BrokenCell)> brokenCells = broken[name];
            sheets.Add(new WorkbookSheet(name, _reader.VisibleState is null or "visible", new TableSource(origin, () => new ValueTable(Rows(index, origin, brokenCells)))));
        }
        while (_reader.NextResult());
        return sheets;
    }

    private IEnumerable<(int Line, object?[] Values)> Rows(int sheet, Origin origin, ILookup<int, (int Column, BrokenCell Cell)> broken)
    {
        if (Guard(() => GoTo(sheet)) > MaxCells)
        {
            throw new AuctionException("LimitExceeded", $"{origin.Name} spans more than the limit of 100 million cells. Delete stray cells far from the table, or save it as a CSV file.");
        }

        Func<object?[]?> next = () => _reader.Read() ? Cells() : null;
        for (int line = 1; Guard(next) is { } values; line++)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach ((int column, BrokenCell cell) in broken[line].Where(found => (uint)found.Column < values.Length))
            {
                values[column] = cell;
            }

            yield return (line, values);
        }
    }

    private long GoTo(int sheet)
    {
        _reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            _reader.NextResult();
        }

        return (long)_reader.RowCount * _reader.FieldCount;
    }

    private object?[] Cells()
    {
        object?[] values = new object?[_reader.FieldCount];
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = _reader.GetValue(column) is var value && value is double number ? Displayed(number, column) : value;
        }

        return values;
    }

    // The format can hold part of the meaning: a currency, or the zeros that make lot 7 read 007.
    private WrittenNumber Displayed(double number, int column)
    {
        int index = _reader.GetNumberFormatIndex(column);
        if (!_formats.TryGetValue(index, out (Currency? Currency, int Digits) format))
        {
            _formats[index] = format = Interpret(_reader.GetNumberFormatString(column) ?? "", index >= FirstCustomFormat);
        }

        string text = ValueTable.TextOf(number);
        return new WrittenNumber(text.All(char.IsAsciiDigit) ? text.PadLeft(format.Digits, '0') : text, format.Currency);
    }

    // A damaged workbook makes the zip, XML and workbook readers throw nearly every kind of exception.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (AuctionException or OperationCanceledException or UnauthorizedAccessException or OutOfMemoryException))
        {
            throw new AuctionException("InvalidFile", $"{_path} cannot be read as a workbook: {fault.Message} Open it in a spreadsheet program and save it again.", fault);
        }
    }
}
