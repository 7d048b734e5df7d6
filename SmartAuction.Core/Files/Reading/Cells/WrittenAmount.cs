using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Text such as "$1,250.00" or "1 250,5 €" taken apart, before it is known which mark is the decimal one.</summary>
/// <param name="Number">The digits and the marks between them. Spaces and apostrophes have all become a space.</param>
/// <param name="Exponent">The power of ten that follows an E.</param>
/// <param name="IsNegative">Whether it has a minus sign or brackets.</param>
/// <param name="Currency">The currency that it is marked with.</param>
internal readonly record struct WrittenAmount(string Number, int? Exponent, bool IsNegative, Currency? Currency)
{
    public const int MaxLength = 100;

    private const int MaxDigits = 16;

    public static bool IsAmount(string cell) =>
        cell.Length <= MaxLength && Split(cell) is { } written && (written.Fits(DecimalMark.Point) || written.Fits(DecimalMark.Comma));

    /// <summary>Null if the text is not a number with at most a sign and a currency around it.</summary>
    public static WrittenAmount? Split(string written)
    {
        ReadOnlySpan<char> text = string.Create(written.Length, written, Simplify);
        bool bracketed = text is ['(', .., ')'];
        text = bracketed ? text[1..^1] : text;
        int start = text.IndexOfAnyInRange('0', '9');
        if (start < 0)
        {
            return null;
        }

        // In ".5" the point belongs to the number, and in "Fr.5" to the currency.
        start -= text[..start] is ['.' or ','] or [.., not (>= 'A' and <= 'z'), '.' or ','] ? 1 : 0;
        int end = text.LastIndexOfAnyInRange('0', '9') + 1;
        end += text[end..] is ['.'] ? 1 : 0;
        ReadOnlySpan<char> before = text[..start];

        // "12,-" is a whole amount, not a negative one.
        ReadOnlySpan<char> after = text[end..] is ['.' or ',', '-', .. var rest] ? rest : text[end..];
        string mark = string.Concat(before.Trim(" +-"), after.Trim(" -"));
        Currency? currency = mark.Length > 0 ? Currency.Parse(mark) ?? Agreeing(before.Trim(" +-"), after.Trim(" -")) : null;
        if (mark.Length > 0 && currency is null)
        {
            return null;
        }

        bool negative = bracketed || before.Contains('-') || after.Contains('-');
        ReadOnlySpan<char> number = text[start..end];
        int e = number.IndexOfAny('e', 'E');
        return e < 0
            ? new WrittenAmount(number.ToString(), null, negative, currency)
            : short.TryParse(number[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short exponent)
                ? new WrittenAmount(number[..e].ToString(), exponent, negative, currency)
                : null;
    }

    /// <summary>Whether the number is well formed with this decimal mark.</summary>
    public bool Fits(DecimalMark mark)
    {
        int point = PointAt(mark);
        ReadOnlySpan<char> whole = Number.AsSpan(0, point);
        ReadOnlySpan<char> fraction = Number.AsSpan(Math.Min(point + 1, Number.Length));
        return !fraction.ContainsAnyExceptInRange('0', '9')
            && (!whole.ContainsAnyExceptInRange('0', '9') || (Exponent is null && IsGrouped(whole)));
    }

    /// <summary>Reads a number that <see cref="Fits"/> the mark. No digit is ever rounded away.</summary>
    /// <returns>Null, or why it cannot be an amount.</returns>
    public Cause? Read(DecimalMark mark, out ExactAmount amount)
    {
        amount = ExactAmount.Missing;
        Span<char> all = stackalloc char[Number.Length];
        int count = 0;
        foreach (char letter in Number)
        {
            all[count] = letter;
            count += char.IsAsciiDigit(letter) ? 1 : 0;
        }

        ReadOnlySpan<char> significant = all[..count].TrimEnd('0');
        int decimals = Math.Max(0, Number.Length - PointAt(mark) - 1) - (Exponent ?? 0) - (count - significant.Length);
        significant = significant.TrimStart('0');
        if (significant.IsEmpty)
        {
            amount = ExactAmount.Zero;
            return null;
        }

        int zeros = Math.Max(0, -decimals);
        return IsNegative ? Cause.Negative
            : decimals > Money.MaxDecimals ? Cause.TooManyDecimals
            : significant.Length + zeros <= MaxDigits
                && ExactAmount.TryCreate(
                    long.Parse(significant, CultureInfo.InvariantCulture) * Money.PowerOfTen(zeros), decimals + zeros, out amount) ? null
            : Cause.TooManyDigits;
    }

    private int PointAt(DecimalMark mark) => Number.IndexOf(mark == DecimalMark.Point ? '.' : ',') is >= 0 and int at ? at : Number.Length;

    // One kind of mark, no leading zero, and groups of three; or of two before the last, as in India.
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first is 0 or > 3 || whole[0] == '0' || whole[first] is not ('.' or ',' or ' '))
        {
            return false;
        }

        char separator = whole[first];
        int size = whole[(first + 1)..].IndexOf(separator) == 2 && first < 3 && separator == ',' ? 2 : 3;
        for (whole = whole[first..]; whole.Length > 4; whole = whole[(size + 1)..])
        {
            if (whole[0] != separator || whole.Slice(1, size).ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return whole.Length == 4 && whole[0] == separator && !whole[1..].ContainsAnyExceptInRange('0', '9');
    }

    // "$5 USD" names its currency twice.
    private static Currency? Agreeing(ReadOnlySpan<char> before, ReadOnlySpan<char> after) =>
        Currency.Parse(before.ToString()) is { } symbol && Currency.Parse(after.ToString()) is { } code && symbol.MayBe(code) ? code : null;

    private static void Simplify(Span<char> simple, string written)
    {
        for (int index = 0; index < simple.Length; index++)
        {
            simple[index] = written[index] switch
            {
                '\u00A0' or '\u2009' or '\u202F' or '\'' or '’' => ' ',
                '−' or '–' => '-',
                >= '！' and <= '～' and var wide => (char)(wide - '！' + '!'),
                var other => other,
            };
        }
    }
}
