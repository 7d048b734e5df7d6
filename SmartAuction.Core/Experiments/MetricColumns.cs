using System.Globalization;
using SmartAuction.Generation;

namespace SmartAuction.Experiments;

/// <summary>The columns of a <see cref="MetricRow"/> by name, in any case.</summary>
internal static class MetricColumns
{
    /// <summary>The generator's parameters.</summary>
    public static IReadOnlyList<MetricColumn> Parameters { get; } =
    [
        new(nameof(MetricRow.ItemCount), row => row.ItemCount),
        new(nameof(MetricRow.BuyerRatio), row => row.BuyerRatio),
        new(nameof(MetricRow.BudgetRatio), row => row.BudgetRatio),
        new(nameof(MetricRow.ReserveScale), row => row.ReserveScale),
        new(nameof(MetricRow.MarginScale), row => row.MarginScale),
        new(nameof(MetricRow.InterestMean), row => row.InterestMean),
        new(nameof(MetricRow.Shading), row => row.Shading),
        new(nameof(MetricRow.Seed), row => row.Seed),
    ];

    /// <summary>What is measured.</summary>
    public static IReadOnlyList<MetricColumn> Measures { get; } =
    [
        new(nameof(MetricRow.Welfare), row => row.Welfare),
        new(nameof(MetricRow.SellerSurplus), row => row.SellerSurplus),
        new(nameof(MetricRow.BuyerUtility), row => row.BuyerUtility),
        new(nameof(MetricRow.Revenue), row => row.Revenue),
        new(nameof(MetricRow.Commission), row => row.Commission),
        new(nameof(MetricRow.TradeCount), row => row.TradeCount),
        new(nameof(MetricRow.TradeRate), row => row.TradeRate),
        new(nameof(MetricRow.RuntimeSeconds), row => row.RuntimeSeconds),
    ];

    /// <summary>The terms in which rows must agree to be pooled or paired.</summary>
    public static IReadOnlyList<MetricColumn> Terms { get; } =
    [
        new(nameof(MetricRow.Payment), row => row.Payment),
        new(nameof(MetricRow.Increment), row => row.Increment),
    ];

    /// <summary>All that a row of a first-price sale needs.</summary>
    public static IReadOnlyList<MetricColumn> Basic { get; } =
    [
        new(nameof(MetricRow.Market), row => row.Market),
        new(nameof(MetricRow.Mechanism), row => row.Mechanism),
        new(nameof(MetricRow.Status), row => row.Status),
        .. Parameters,
        .. Measures,
    ];

    /// <summary>Every built-in column, in the row's order.</summary>
    public static IReadOnlyList<MetricColumn> All { get; } =
        [.. Basic, .. Terms, new(nameof(MetricRow.ArePaymentsProven), row => row.ArePaymentsProven)];

    private static Dictionary<string, MetricColumn> ByName { get; } = All.ToDictionary(column => column.Name, StringComparer.OrdinalIgnoreCase);

    public static bool IsBuiltIn(string name) => ByName.ContainsKey(name);

    /// <summary>The names of the <see cref="Terms"/> in which some rows differ.</summary>
    public static string[] MixedTerms(IReadOnlyCollection<MetricRow> rows) =>
        [.. Terms.Where(term => rows.DistinctBy(term.Read).Skip(1).Any()).Select(term => term.Name)];

    /// <summary>Reads a built-in column or one that the user added.</summary>
    public static bool TryGet(MetricRow row, string name, out object? value)
    {
        if (ByName.TryGetValue(name, out MetricColumn? column))
        {
            value = column.Read(row);
            return true;
        }

        (string? found, value) = row.AddedColumns.FirstOrDefault(added => added.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found is not null;
    }

    /// <summary>A value as text, the same under any culture and without trailing zeros; empty for null.</summary>
    public static string Text(object? value) =>
        value is decimal number ? ParameterText.Of(number) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
