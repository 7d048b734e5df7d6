using SmartAuction.Clearing;

namespace SmartAuction.Experiments;

/// <summary>One mechanism against the baseline in one group, paired by market: the paper's Table II, or a heatmap's cell.</summary>
public sealed record MetricComparison
{
    /// <summary>The columns grouped by, in order, with this group's values.</summary>
    public required IReadOnlyList<KeyValuePair<string, object?>> Keys { get; init; }

    /// <summary>The mechanism that is compared.</summary>
    public required Mechanism Mechanism { get; init; }

    /// <summary>The mechanism that it is compared with.</summary>
    public required Mechanism Baseline { get; init; }

    /// <summary>The number of markets with a row for both.</summary>
    public required int Count { get; init; }

    /// <summary>The number of markets with a row for only one. No figure includes them.</summary>
    public required int UnpairedCount { get; init; }

    /// <summary>The gains in <see cref="MetricRow.Welfare"/>.</summary>
    public required MeasureComparison Welfare { get; init; }

    /// <summary>The gains in <see cref="MetricRow.SellerSurplus"/>.</summary>
    public required MeasureComparison SellerSurplus { get; init; }

    /// <summary>The gains in <see cref="MetricRow.Revenue"/>.</summary>
    public required MeasureComparison Revenue { get; init; }

    /// <summary>The median of runtime over the baseline's runtime.</summary>
    public required double? RuntimeRatioMedian { get; init; }

    /// <summary>The geometric mean of those ratios, with Student's t interval on their logarithms.</summary>
    public required Estimate? RuntimeRatioGeometricMean { get; init; }

    /// <summary>The pairs left out of the runtime ratios because either runtime is 0.</summary>
    public required int ZeroRuntimeCount { get; init; }
}
