using System.Buffers;
using System.Globalization;
using System.Text;

namespace SmartAuction.Files.Reading;

/// <summary>Rows of typed values, as a workbook, JSON or a pipeline has them. Numbers read alike under every culture.</summary>
internal sealed class ValueTable(IEnumerable<ValueRow> rows) : Table
{
    private readonly IEnumerator<ValueRow> _rows = rows.GetEnumerator();
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly List<int> _starts = [];
    private ValueRow _row = new(0, []);
    private List<(int Column, BrokenCell Cell)>? _broken;

    public override int Line => _row.Line;

    public override int CellCount => _row.Values.Length;

    public override IReadOnlyList<(int Column, BrokenCell Cell)>? BrokenCells => _broken;

    public override CellMark[]? Marks => _row.Marks;

    public override ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)CellCount ? Trim(_text.WrittenSpan[_starts[column].._starts[column + 1]]) : default;

    public override bool Read()
    {
        bool read = _rows.MoveNext();
        _row = read ? _rows.Current : new ValueRow(Line, []);
        _text.ResetWrittenCount();
        _starts.Clear();
        _starts.Add(0);
        _broken = null;
        foreach (object? value in _row.Values)
        {
            if (value is BrokenCell broken)
            {
                (_broken ??= []).Add((_starts.Count - 1, broken));
            }

            if (value is not null)
            {
                Encoding.UTF8.GetBytes(TextOf(value), _text);
            }

            _starts.Add(_text.WrittenCount);
        }

        return read;
    }

    public override object? ValueOf(int column) => (uint)column < (uint)CellCount ? _row.Values[column] : null;

    public override void Dispose() => _rows.Dispose();

    /// <summary>A double means its value to 15 significant digits, which undoes the noise of binary arithmetic.</summary>
    public static string TextOf(object value) => value switch
    {
        string text => text,
        WrittenNumber number => number.Text,
        BrokenCell broken => broken.Text,
        DateCell date => TextOf(date.Value),
        double number => WithoutExponent(number.ToString("G15", CultureInfo.InvariantCulture)),
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // A long numeric id should read as its digits.
    private static string WithoutExponent(string number) =>
        number.Contains("E+", StringComparison.Ordinal)
            && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal whole)
            ? whole.ToString(CultureInfo.InvariantCulture)
            : number;
}
