using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>
/// The empty column that gives a saved table of bids its format version. A reader of version 1 passes over any header that it
/// does not know, and would drop units and groups in silence. It takes this one for a second column of bids, and stops.
/// </summary>
internal static class VersionColumn
{
    private const string Start = "Bid (needs SmartAuction format ";

    public static string Header(int version) => FormattableString.Invariant($"{Start}{version})");

    public static bool Is(string header) => VersionIn(header) is not null;

    public static void RefuseNewer(string header, Place place)
    {
        if (VersionIn(header) is int version)
        {
            FormatVersion.Check(version, place.Origin.Name);
        }
    }

    private static int? VersionIn(string header) =>
        header.StartsWith(Start, StringComparison.OrdinalIgnoreCase)
        && int.TryParse(header.AsSpan(Start.Length).TrimEnd(')'), NumberStyles.None, CultureInfo.InvariantCulture, out int version)
            ? version
            : null;
}
