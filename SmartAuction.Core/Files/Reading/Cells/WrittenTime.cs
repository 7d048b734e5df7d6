using System.Globalization;
using System.Text.RegularExpressions;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>A time as it was written, before it is known whether the day or the month comes first. One with a zone is in UTC.</summary>
/// <param name="MonthFirst">What it means with the month first; null if it cannot be read so.</param>
/// <param name="DayFirst">What it means with the day first; null if it cannot be read so.</param>
internal readonly partial record struct WrittenTime(DateTime? MonthFirst, DateTime? DayFirst)
{
    private const int MaxLength = 100;
    private const DateTimeStyles Styles =
        DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>False for a time of day alone, which is counted from the first day of year 1.</summary>
    public bool HasDate => (MonthFirst ?? DayFirst)?.Year >= BidTimes.FirstYear;

    public bool HasZone => (MonthFirst ?? DayFirst)?.Kind == DateTimeKind.Utc;

    /// <summary>Null if the text is no time. The culture only adds its names for months and days.</summary>
    public static WrittenTime? Parse(string text, CultureInfo? culture)
    {
        if (text.Length is 0 or > MaxLength)
        {
            return null;
        }

        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number))
        {
            return OneWay(FromNumber(number, text));
        }

        if (text is [_, _, _, _, '-', _, _, '-', ..] && Dated(text, null, null) is { } iso)
        {
            return OneWay(iso);
        }

        text = Tidy(text);
        Func<DateTime, TimeSpan>? zone = char.IsAsciiDigit(text[^1]) && !text.Contains('T', StringComparison.Ordinal)
            ? null
            : TimeZones.Remove(ref text);
        if (NumericDate().Match(text) is { Success: true } date)
        {
            string year = date.Groups[3].Value.Length == 2 ? "20" + date.Groups[3].Value : date.Groups[3].Value;
            string after = DottedTime().Replace(text[(date.Index + date.Length)..], time => time.Value.Replace('.', ':'));
            after = after.TrimStart(',', ' ', '-', 'T');
            DateTime? With(int month, int day) =>
                Dated($"{text[..date.Index]}{year}-{date.Groups[month].Value}-{date.Groups[day].Value} {after}", zone, culture);

            WrittenTime both = new(With(1, 2), With(2, 1));
            return both == default ? null : both;
        }

        return TimeOfDay().IsMatch(text)
            ? OneWay(DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime time) ? time : null)
            : OneWay(Year().IsMatch(text) ? Dated(text, zone, culture) : null);
    }

    private static WrittenTime? OneWay(DateTime? time) => time is null ? null : new WrittenTime(time, time);

    // A spreadsheet's count of days, Unix seconds or milliseconds, or a date without marks. The ranges do not overlap.
    private static DateTime? FromNumber(double number, string text) => number switch
    {
        >= 30_000 and < 80_000 => DateTime.FromOADate(number),
        >= 1e9 and < 4e9 => DateTime.UnixEpoch.AddSeconds(number),
        >= 1e12 and < 4e12 => DateTime.UnixEpoch.AddMilliseconds(number),
        >= 1.9e7 when DateTime.TryParseExact(text, ["yyyyMMdd", "yyyyMMddHHmmss"], CultureInfo.InvariantCulture, Styles, out DateTime time) => time,
        _ => null,
    };

    private static DateTime? Dated(string text, Func<DateTime, TimeSpan>? zone, CultureInfo? culture)
    {
        bool isRead = DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime time)
            || (culture is not null && text.Any(char.IsLetter) && DateTime.TryParse(text, culture, Styles, out time));
        return !isRead || time.Year is < BidTimes.FirstYear or > BidTimes.LastYear ? null
            : zone is null || time.Kind == DateTimeKind.Utc ? time
            : DateTime.SpecifyKind(time - zone(time), DateTimeKind.Utc);
    }

    private static string Tidy(string text)
    {
        text = text.Replace('\u00A0', ' ').Replace('\u202F', ' ');
        return text.Any(char.IsLetter) ? FrenchHour().Replace(Meridiem().Replace(Filler().Replace(text, ""), "$1M"), ":") : text;
    }

    [GeneratedRegex(@"(?<=[0-9])(?:st|nd|rd|th)\b|(?<=[0-9],?) (?:at|um|à|@)(?= )|(?<=[0-9]) Uhr\b", AnyCase)]
    private static partial Regex Filler();

    [GeneratedRegex(@"(?<=[0-9] ?)([ap])\. ?m\b\.?", AnyCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex("(?<=[0-9])h(?=[0-9]{2})")]
    private static partial Regex FrenchHour();

    [GeneratedRegex("(?<![0-9:./-])([0-9]{1,2})[./-] ?([0-9]{1,2})[./-] ?([0-9]{4}|[0-9]{2})(?![0-9:])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"^,? [0-9]{1,2}(?:\.[0-9]{2}){1,2}\b")]
    private static partial Regex DottedTime();

    [GeneratedRegex(@"^[0-9]{1,2}(?:(?::[0-9]{2}){1,2}(?:\.[0-9]+)?(?: ?[AP]M)?| ?[AP]M)$", AnyCase)]
    private static partial Regex TimeOfDay();

    // Without a year, .NET would take the present one, and the same file would read differently next year.
    [GeneratedRegex(@"(?<![0-9.:+])[0-9]{4}(?![0-9])|^[0-9]{1,2}[ -]\p{L}{3}[ -][0-9]{2}(?![0-9:])")]
    private static partial Regex Year();
}
