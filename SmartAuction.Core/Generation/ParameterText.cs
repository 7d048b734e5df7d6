using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>The one spelling of the generator's parameters. Random streams are keyed on it, so it never changes.</summary>
internal static class ParameterText
{
    /// <summary>Such as <c>n500-t1-b0.3-r1-m2-i5-a1-s7</c>.</summary>
    public static string MarketName(GeneratorParameters parameters) =>
        Shape(parameters) + "-a" + Of(parameters.Shading) + "-s" + Of(parameters.Seed);

    /// <summary>All that the random draws depend on: the name without the shading.</summary>
    public static string StreamKey(GeneratorParameters parameters) => Shape(parameters) + "-s" + Of(parameters.Seed);

    /// <summary>Without trailing zeros, so that 0.10 and 0.1 are one parameter.</summary>
    public static string Of(decimal number)
    {
        string text = number.ToString(CultureInfo.InvariantCulture);
        return text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>The nearest double. Parsing is correctly rounded; a cast is not, and depends on trailing zeros.</summary>
    public static double ToDouble(decimal number) => double.Parse(Of(number), CultureInfo.InvariantCulture);

    /// <summary>The same in every process, unlike <see cref="string.GetHashCode()"/>.</summary>
    public static ulong Hash(string text)
    {
        ulong hash = 0;
        foreach (char letter in text)
        {
            hash = BitMixer.Mix(hash ^ letter);
        }

        return hash;
    }

    private static string Shape(GeneratorParameters parameters) =>
        "n" + Of(parameters.ItemCount) + "-t" + Of(parameters.BuyerRatio) + "-b" + Of(parameters.BudgetRatio)
        + "-r" + Of(parameters.ReserveScale) + "-m" + Of(parameters.MarginScale) + "-i" + Of(parameters.InterestMean);
}
