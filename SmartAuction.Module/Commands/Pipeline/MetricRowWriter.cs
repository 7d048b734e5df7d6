using System.Management.Automation;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Flattens metric rows, summaries and comparisons to one property per figure, so that Export-Csv keeps them whole.</summary>
internal static class MetricRowWriter
{
    public const string SummaryType = "SmartAuction.SummaryRow";
    public const string ComparisonType = "SmartAuction.ComparisonRow";

    public static PSObject Flatten(MetricRow metrics)
    {
        PSObject row = new(metrics);
        foreach ((string name, object? value) in metrics.AddedColumns)
        {
            Add(row, name, value);
        }

        return row;
    }

    public static PSObject Flatten(MechanismSummary summary)
    {
        PSObject row = Begin(SummaryType, summary.Keys);
        Add(row, nameof(summary.Mechanism), summary.Mechanism);
        Add(row, nameof(summary.Count), summary.Count);
        foreach (string name in MetricColumns.Measures.Select(measure => measure.Name))
        {
            AddEstimate(row, $"{name}Mean", summary.Measures[name]?.Mean);
            Add(row, $"{name}StdDev", summary.Measures[name]?.StandardDeviation);
        }

        return row;
    }

    public static PSObject Flatten(MechanismComparison comparison)
    {
        PSObject row = Begin(ComparisonType, comparison.Keys);
        Add(row, nameof(comparison.Mechanism), comparison.Mechanism);
        Add(row, nameof(comparison.Baseline), comparison.Baseline);
        Add(row, nameof(comparison.Count), comparison.Count);
        Add(row, nameof(comparison.UnpairedCount), comparison.UnpairedCount);
        AddGains(row, nameof(comparison.Welfare), comparison.Welfare);
        AddGains(row, nameof(comparison.SellerSurplus), comparison.SellerSurplus);
        AddGains(row, nameof(comparison.Revenue), comparison.Revenue);
        Add(row, nameof(comparison.RuntimeRatioMedian), comparison.RuntimeRatioMedian);
        AddEstimate(row, nameof(comparison.RuntimeRatioGeometricMean), comparison.RuntimeRatioGeometricMean);
        Add(row, nameof(comparison.ZeroRuntimeCount), comparison.ZeroRuntimeCount);
        return row;
    }

    // The second type name selects the view that has a column for the keys.
    private static PSObject Begin(string typeName, IReadOnlyList<KeyValuePair<string, object?>> keys)
    {
        PSObject row = new();
        row.TypeNames.Insert(0, typeName);
        if (keys.Count > 0)
        {
            row.TypeNames.Insert(0, $"{typeName}#Grouped");
        }

        foreach ((string name, object? value) in keys)
        {
            Add(row, name, value);
        }

        return row;
    }

    private static void AddGains(PSObject row, string measure, MeasureComparison gains)
    {
        AddEstimate(row, measure + nameof(gains.GainPercent), gains.GainPercent);
        AddEstimate(row, measure + nameof(gains.PooledGainPercent), gains.PooledGainPercent);
        AddEstimate(row, measure + nameof(gains.WinPercent), gains.WinPercent);
        Add(row, measure + nameof(gains.ZeroBaselineCount), gains.ZeroBaselineCount);
    }

    private static void AddEstimate(PSObject row, string name, Estimate? estimate)
    {
        Add(row, name, estimate?.Value);
        Add(row, name + nameof(estimate.Low), estimate?.Low);
        Add(row, name + nameof(estimate.High), estimate?.High);
    }

    private static void Add(PSObject row, string name, object? value)
    {
        if (row.Properties[name] is not null)
        {
            throw new AuctionException(
                "InvalidOption", $"The result has a column named '{name}' of its own, so it cannot be grouped by yours. Rename your column.");
        }

        row.Properties.Add(new PSNoteProperty(name, value));
    }
}
