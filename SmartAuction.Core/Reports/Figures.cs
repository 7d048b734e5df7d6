using System.Globalization;

namespace SmartAuction.Reports;

/// <summary>Numbers as tables and charts show them, the same under any culture.</summary>
internal static class Figures
{
    public const string Missing = "–";

    /// <summary>Exact: at least the given decimal places, and any more that the amount needs.</summary>
    public static string Amount(decimal amount, int places) =>
        amount.ToString("#,0." + new string('0', places) + "#########", CultureInfo.InvariantCulture);

    /// <summary>A half goes up, as it does for commission. Adding 0 turns -0 into 0.</summary>
    public static string Fixed(double number, int places) =>
        (Math.Round(number, places, MidpointRounding.AwayFromZero) + 0.0)
            .ToString("N" + places.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>About three significant digits, for figures whose size is not known beforehand.</summary>
    public static string Rounded(double number) => Fixed(number, PlacesFor(number));

    public static int PlacesFor(double number) => number == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(number))), 0, 12);

    public static string Percent(double percent) => Fixed(percent, 1) + "%";

    /// <summary>A share of cases. One that is nearly all or nearly none gets the places that show it, so that 100.0% means every case.</summary>
    public static string Share(double percent)
    {
        double fromEnd = Math.Min(percent, 100 - percent);
        return fromEnd is > 1e-9 and <= 0.05 ? Fixed(percent, PlacesFor(fromEnd) - 2) + "%" : Percent(percent);
    }

    public static string Gain(decimal own, decimal baseline) =>
        baseline == 0 ? Missing : (own > baseline ? "+" : "") + Percent(100 * (double)(own - baseline) / (double)baseline);

    /// <summary>Short enough for a label on a bar.</summary>
    public static string Short(double number) =>
        Math.Abs(number) is >= 0.01 and < 1e6
            ? Fixed(number, double.IsInteger(number) ? 0 : Math.Min(2, PlacesFor(number)))
            : Tick(double.Parse(number.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    /// <summary>Short enough for an axis: 2.5k, 40M.</summary>
    public static string Tick(double number) => Math.Abs(number) switch
    {
        >= 1e15 or (> 1e-13 and < 1e-5) => number.ToString("0.##e0", CultureInfo.InvariantCulture),
        >= 1e12 => Tick(number / 1e12) + "T",
        >= 1e9 => Tick(number / 1e9) + "B",
        >= 1e6 => Tick(number / 1e6) + "M",
        >= 1e4 => Tick(number / 1e3) + "k",
        <= 1e-13 => "0",
        _ => number.ToString("#,0.######", CultureInfo.InvariantCulture),
    };

    public static string Today() => DateTime.Now.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>A symbol stands against the amount, and a code apart from it.</summary>
    public static string InCurrency(string amount, string? currency) =>
        currency is [.., var last] && char.IsLetter(last) ? $"{currency} {amount}" : currency + amount;
}
