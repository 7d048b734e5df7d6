using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Figures and lists as they appear in sentences, the same under any culture.</summary>
internal static class Wording
{
    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>What caps and sales are counted in.</summary>
    public static string UnitNoun(MarketData market) => market.UnitsOffered is null && market.UnitsWanted is null ? "item" : "unit";

    /// <summary>Thousands are not grouped, because 1,250 is a small amount in half the world.</summary>
    public static string Amount(decimal amount) => amount.ToString(CultureInfo.InvariantCulture);

    public static string Percent(decimal share) => (share * 100).ToString("0.#######", CultureInfo.InvariantCulture) + "%";

    public static string List(IReadOnlyList<string> parts) =>
        parts.Count < 2 ? string.Concat(parts) : $"{string.Join(", ", parts.Take(parts.Count - 1))} and {parts[^1]}";
}
