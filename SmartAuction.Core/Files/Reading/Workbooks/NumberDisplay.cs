using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>A cell's number format. It can hold part of the meaning: a currency, a percentage, or the letters of an id.</summary>
internal sealed partial class NumberDisplay
{
    private readonly NumberFormat _format;
    private readonly int _paddedDigits;
    private readonly int? _decimals;
    private readonly bool _mayShowId;

    public NumberDisplay(string format, bool isCustom)
    {
        string shown = Decoration().Replace(format.Split(';')[0], "$1");
        string pattern = Literal().Replace(shown, "");
        string mark = string.Concat(shown.Where(letter => !"#0,.?()\"\\ ".Contains(letter, StringComparison.Ordinal)));
        bool isFixed = pattern.AsSpan().ContainsAny('0', '#') && !pattern.AsSpan().ContainsAny("Ee/%");

        // A built-in currency format shows the reader's own currency, whichever that is.
        Currency = isCustom ? Currency.Parse(mark) : null;
        IsPercent = pattern.Contains('%', StringComparison.Ordinal);
        ShowsWholeDate = "dmy".All(part => pattern.Contains(part, StringComparison.OrdinalIgnoreCase));
        _format = new NumberFormat(format);
        _paddedDigits = format.AsSpan().ContainsAnyExcept('0') ? 0 : format.Length;
        _decimals = isFixed ? pattern.SkipWhile(letter => letter != '.').Count(letter => letter is '0' or '#' or '?') : null;
        _mayShowId = isFixed && _paddedDigits == 0
            && !pattern.Contains(',', StringComparison.Ordinal) && Currency.SymbolIn(shown) is null;
    }

    public Currency? Currency { get; }

    public bool IsPercent { get; }

    public bool ShowsWholeDate { get; }

    /// <summary>With the zeros that make lot 7 read 007.</summary>
    public string Pad(string number) => number.All(char.IsAsciiDigit) ? number.PadLeft(_paddedDigits, '0') : number;

    public bool Rounds(string number) =>
        number.IndexOf('.', StringComparison.Ordinal) is >= 0 and int point && number.Length - point - 1 > _decimals;

    public string Show(string number) =>
        _format.Format(double.Parse(number, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).Trim();

    /// <summary>The id that the sheet shows, such as L-007 or 1.10; null where that is just the number.</summary>
    public string? ShownId(string number)
    {
        bool onlyAddsZeros = _decimals > 0 && !number.Contains('.', StringComparison.Ordinal);
        return _mayShowId && !onlyAddsZeros && !Rounds(number) && Show(number) is { Length: > 0 } shown && shown != number ? shown : null;
    }

    // The bracketed parts other than [$€-407], and the characters that only pad.
    [GeneratedRegex(@"\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].")]
    private static partial Regex Decoration();

    [GeneratedRegex("""
        "[^"]*"|\\.
        """)]
    private static partial Regex Literal();
}
