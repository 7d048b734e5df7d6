using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The sheets of an .xlsx, .xlsm, .xlsb or .xls file as tables. One of them can be read at a time.</summary>
internal sealed class Workbook : IDisposable
{
    public const long MaxCells = 100_000_000;

    private const int FirstCustomFormat = 164;

    private readonly string _path;
    private readonly CancellationToken _cancellation;
    private readonly WorkbookScan _scan;
    private readonly IExcelDataReader _reader;
    private readonly Dictionary<int, NumberDisplay> _displays = [];

    public Workbook(InputFile file, CancellationToken cancellation)
    {
        _path = file.Path;
        _cancellation = cancellation;
        _scan = new WorkbookScan(file, cancellation);

        // ExcelDataReader asks for a legacy code page even for .xlsx.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _reader = IsBinary(file) ? OpenBinary(file) : Guard(() => OpenZipped(file));
        Sheets = Guard(ListSheets);
    }

    public IReadOnlyList<WorkbookSheet> Sheets { get; }

    /// <summary>Goes by the content where it can, because programs also give the name .xls to plain text.</summary>
    public static bool IsWorkbook(InputFile file) =>
        file.Head(4) is [(byte)'P', (byte)'K', 3, 4] || IsBinary(file) || MarketFile.ExtensionOf(file.Path) is ".xlsx" or ".xlsm" or ".xlsb";

    public void Dispose() => _reader.Dispose();

    // A compound file, or the bare records that Excel wrote before version 5.
    private static bool IsBinary(InputFile file) => file.Head(4) is [0xD0, 0xCF, 0x11, 0xE0] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0]
        && (file.Head(1) is [0xD0] || MarketFile.ExtensionOf(file.Path) == ".xls");

    private static bool IsDamage(Exception fault) =>
        fault is not (AuctionException or OperationCanceledException or UnauthorizedAccessException or OutOfMemoryException);

    private static string TextOf(CellError error) => error switch
    {
        CellError.DIV0 => "#DIV/0!",
        CellError.NA => "#N/A",
        CellError.NAME => "#NAME?",
        _ => $"#{error}!",
    };

    private IExcelDataReader OpenZipped(InputFile file)
    {
        _scan.Run();
        return ExcelReaderFactory.CreateOpenXmlReader(file.Rewind(), new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private IExcelDataReader OpenBinary(InputFile file)
    {
        try
        {
            return ExcelReaderFactory.CreateReader(file.Rewind(), new ExcelReaderConfiguration { LeaveOpen = true });
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            string cause = fault is InvalidPasswordException ? "has a password" : "is no workbook, or is damaged";
            throw new AuctionException("UnsupportedFormat", $"{_path} {cause}. Save it as .xlsx without a password, or as .csv.", fault);
        }
    }

    private List<WorkbookSheet> ListSheets()
    {
        List<WorkbookSheet> sheets = [];
        do
        {
            _cancellation.ThrowIfCancellationRequested();
            int index = sheets.Count;
            string name = _reader.Name ?? throw new InvalidDataException("It has no sheet.");
            Origin origin = new($"{_path}, sheet {FaultLog.Quote(name)}");
            TableSource source = new(origin, () => new ValueTable(Rows(index, name, origin)));
            sheets.Add(new WorkbookSheet(name, _reader.VisibleState is null or "visible", source));
        }
        while (_reader.NextResult());
        return sheets;
    }

    private IEnumerable<ValueRow> Rows(int sheet, string name, Origin origin)
    {
        if (Guard(() => GoTo(sheet)) > MaxCells)
        {
            throw new AuctionException(
                "LimitExceeded",
                $"{origin.Name} spans more than the limit of 100 million cells. Delete stray cells far from the table, or save it as a CSV file.");
        }

        SheetScan? scan = _scan.Sheets.GetValueOrDefault(name);
        MergedCells merged = new(_reader.MergeCells ?? []);
        int line = 0;
        Func<ValueRow?> next = () => _reader.Read() ? Row(++line, scan) : null;
        while (Guard(next) is { } row)
        {
            _cancellation.ThrowIfCancellationRequested();
            scan?.Amend(ref row);
            merged.Fill(ref row);
            yield return row;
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

    private ValueRow Row(int line, SheetScan? scan)
    {
        ValueRow row = new(line, new object?[_reader.FieldCount]);

        // ExcelDataReader gives a hidden row no height, but misses the way that LibreOffice marks one in XML.
        bool isHidden = scan?.IsHidden(line) ?? _reader.RowHeight == 0;
        for (int column = 0; column < row.Values.Length; column++)
        {
            row.Values[column] = Value(column);
            if (isHidden)
            {
                row.Mark(column, CellMark.Hidden);
            }
        }

        return row;
    }

    private object? Value(int column) => _reader.GetValue(column) switch
    {
        double number when Display(column) is var display => new WrittenNumber(display.Pad(ValueTable.TextOf(number)), display),
        DateTime time => new DateCell(time, Display(column).ShowsWholeDate),
        null when _reader.GetCellError(column) is { } error => BrokenCell.Error(TextOf(error)),
        var value => value,
    };

    private NumberDisplay Display(int column)
    {
        int index = _reader.GetNumberFormatIndex(column);
        if (!_displays.TryGetValue(index, out NumberDisplay? display))
        {
            display = new NumberDisplay(_reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "", index >= FirstCustomFormat);
            _displays[index] = display;
        }

        return display;
    }

    // A damaged workbook makes the zip, XML and workbook readers throw nearly every kind of exception.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new AuctionException(
                "InvalidFile",
                $"{_path} cannot be read as a workbook: {fault.Message} Open it in a spreadsheet program and save it again.",
                fault);
        }
    }
}
