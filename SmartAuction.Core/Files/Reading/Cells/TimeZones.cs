using System.Globalization;
using System.Text.RegularExpressions;

namespace SmartAuction.Files.Reading;

/// <summary>The zones that forms name after a time, which .NET's own parser does not know.</summary>
internal static partial class TimeZones
{
    // Hours east of Greenwich. Of an abbreviation with several meanings this is the commonest, and any would keep a file's order.
    private const string Abbreviations =
        "UTC 0,GMT 0,WET 0,WEST 1,BST 1,CET 1,CEST 2,MEZ 1,MESZ 2,WAT 1,EET 2,EEST 3,CAT 2,SAST 2,EAT 3,MSK 3,GST 4,PKT 5,IST 5.5,"
        + "ICT 7,WIB 7,SGT 8,HKT 8,PHT 8,AWST 8,JST 9,KST 9,ACST 9.5,ACDT 10.5,AEST 10,AEDT 11,NZST 12,NZDT 13,BRT -3,ART -3,"
        + "NST -3.5,NDT -2.5,AST -4,ADT -3,EST -5,EDT -4,CST -6,CDT -5,MST -7,MDT -6,PST -8,PDT -7,AKST -9,AKDT -8,HST -10";

    private static readonly Dictionary<string, double> Offsets = Abbreviations.Split(',').Select(entry => entry.Split(' '))
        .ToDictionary(entry => entry[0], entry => double.Parse(entry[1], CultureInfo.InvariantCulture), StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes a zone off the end of the text.</summary>
    /// <returns>The zone's offset at a local time; null if the text ends in no known zone.</returns>
    public static Func<DateTime, TimeSpan>? Remove(ref string text)
    {
        Match zone = Ending().Match(text);
        Func<DateTime, TimeSpan>? offset = !zone.Success ? null
            : zone.Groups["name"].Success ? Named(zone.Groups["name"].Value.Trim())
            : _ => Numeric(zone);
        text = offset is null ? text : text[..zone.Index].TrimEnd();
        return offset;
    }

    private static TimeSpan Numeric(Match zone)
    {
        int Number(string group) => int.Parse("0" + zone.Groups[group].Value, CultureInfo.InvariantCulture);
        return new TimeSpan(Number("hours"), Number("minutes"), 0) * (zone.Groups["sign"].Value == "-" ? -1 : 1);
    }

    private static Func<DateTime, TimeSpan>? Named(string name)
    {
        if (Offsets.TryGetValue(name, out double hours))
        {
            return _ => TimeSpan.FromHours(hours);
        }

        bool isSpeltOut = name.EndsWith(" Time", StringComparison.OrdinalIgnoreCase);
        string? id = name.ToUpperInvariant() switch
        {
            "ET" or "EASTERN" => "America/New_York",
            "CT" or "CENTRAL" => "America/Chicago",
            "MT" or "MOUNTAIN" => "America/Denver",
            "PT" or "PACIFIC" => "America/Los_Angeles",
            _ => isSpeltOut || name.Contains('/', StringComparison.Ordinal) ? name : null,
        };
        return id is not null && TimeZoneInfo.TryFindSystemTimeZoneById(id, out TimeZoneInfo? zone) ? zone.GetUtcOffset
            : isSpeltOut ? Named(string.Concat(name.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0])))
            : null;
    }

    [GeneratedRegex(
        """
        (?<=[0-9]|[0-9]\ ?[AP]M) \ ?
        (?: \(? (?:GMT|UTC) \ ? (?<sign>[+-]) (?<hours>[0-9]{1,2}) :? (?<minutes>[0-9]{2})? \)? (?:\ \([^()]*\))?
          | [(\[]? (?![AP]M\b) (?<name>[A-Z][A-Z_/\ ]+) [)\]]? )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Ending();
}
