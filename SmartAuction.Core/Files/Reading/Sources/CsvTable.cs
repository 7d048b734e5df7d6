using System.Text;
using CsvHelper;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The rows of a delimited text file.</summary>
internal sealed class CsvTable : Table
{
    public const int MaxLineBytes = 1 << 20;

    private readonly Origin _origin;
    private readonly CsvReader _csv;
    private string? _damage;

    public CsvTable(InputFile file, Origin origin, char delimiter, Encoding? encoding)
    {
        _origin = origin;
        CsvReaderOptions options = new()
        {
            Separator = delimiter,
            Encoding = encoding,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = MaxLineBytes,
            OnMalformedRecord = record => _damage = Describe(record.Reason),
        };
        _csv = CsvReader.Create(file.Rewind(), options, leaveOpen: true);
    }

    public override int Line => (int)Math.Min(_csv.LineNumber, int.MaxValue);

    public override int CellCount => _csv.FieldCount;

    public override string? Damage => _damage;

    public override ReadOnlySpan<byte> this[int column] => column < 0 ? default : Trim(_csv.GetSpan(column));

    public override bool Read()
    {
        _damage = null;
        try
        {
            bool read = _csv.Read();
            return read && _csv.RawRecord.Length > MaxLineBytes ? throw TooLong(Line, null) : read;
        }
        catch (CsvFormatException fault)
        {
            throw TooLong((int)fault.LineNumber, fault);
        }
    }

    public override void Dispose() => _csv.Dispose();

    // A quote inside a field, as in 12" vinyl, loses nothing. The other kinds can swallow rows.
    private static string? Describe(CsvMalformedReason reason) => reason switch
    {
        CsvMalformedReason.StrayQuote => null,
        CsvMalformedReason.UnterminatedQuote => "A quote opens here and never closes. Close it or remove it.",
        _ => "A quoted field has text after its closing quote. Close each quote, and double any quote inside a field.",
    };

    private AuctionException TooLong(int line, Exception? cause) => new(
        "LimitExceeded",
        $"{new Place(_origin, line)}: the line is longer than the limit of 1 MB. Look for a quote that never closes.",
        cause);
}
