using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace SmartAuction.Files.Reading;

/// <summary>Rows of typed values, as a workbook, JSON or a pipeline has them. Numbers are written out the same way under every culture.</summary>
/// <param name="rows">Each row's number and values.</param>
internal sealed class ValueTable(IEnumerable<(int Line, object?[] Values)> rows) : Table
{
    private readonly IEnumerator<(int Line, object?[] Values)> _rows = rows.GetEnumerator();
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly List<int> _starts = [];
    private (int Line, object?[] Values) _row = (0, []);
    private List<(int Column, BrokenCell Cell)>? _broken;

    public override int Line => _row.Line;

    public override int CellCount => _row.Values.Length;

    public override IReadOnlyList<(int Column, BrokenCell Cell)>? BrokenCells => _broken;

    public override ReadOnlySpan<byte> this[int column] =>
        (uint)column < (uint)CellCount ? Trim(_text.WrittenSpan[_starts[column].._starts[column + 1]]) : default;

    public override bool Read()
    {
        bool read = _rows.MoveNext();
        _row = read ? _rows.Current : (Line, []);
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

    public override bool IsNumber(int column) => _row.Values[column] is WrittenNumber or double or float or decimal or int or long or BigInteger;

    public override Currency? CurrencyOf(int column) => (_row.Values[column] as WrittenNumber)?.Currency;

    public override void Dispose() => _rows.Dispose();

    /// <summary>A double means its value to 15 significant digits, which undoes the noise of binary arithmetic.</summary>
    public static string TextOf(object value) => value switch
    {
        string text => text,
        WrittenNumber number => number.Text,
        BrokenCell broken => broken.Text,
        double number => WithoutExponent(number.ToString("G15", CultureInfo.InvariantCulture)),
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // A long numeric id should read as its digits.
    private static string WithoutExponent(string number) =>
        number.Contains("E+", StringComparison.Ordinal) && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal whole)
            ? whole.ToString(CultureInfo.InvariantCulture)
            : number;
}
