using SmartAuction.Clearing;

namespace SmartAuction.Experiments;

/// <summary>One mechanism against the baseline in one group, paired by market: the paper's Table II, or a heatmap's cell.</summary>
public sealed record MechanismComparison
{
    internal MechanismComparison(
        IReadOnlyList<KeyValuePair<string, object?>> keys,
        MeasureComparison welfare,
        MeasureComparison sellerSurplus,
        MeasureComparison revenue) =>
        (Keys, Welfare, SellerSurplus, Revenue) = (keys, welfare, sellerSurplus, revenue);

    /// <summary>The columns grouped by, in order, with this group's values.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Keys { get; }

    /// <summary>The mechanism that is compared.</summary>
    public Mechanism Mechanism { get; internal init; }

    /// <summary>The mechanism that it is compared with.</summary>
    public Mechanism Baseline { get; internal init; }

    /// <summary>The number of markets with a row for both.</summary>
    public int Count { get; internal init; }

    /// <summary>The number of markets with a row for only one. No figure includes them.</summary>
    public int UnpairedCount { get; internal init; }

    /// <summary>The gains in <see cref="MetricRow.Welfare"/>.</summary>
    public MeasureComparison Welfare { get; }

    /// <summary>The gains in <see cref="MetricRow.SellerSurplus"/>.</summary>
    public MeasureComparison SellerSurplus { get; }

    /// <summary>The gains in <see cref="MetricRow.Revenue"/>.</summary>
    public MeasureComparison Revenue { get; }

    /// <summary>The median of runtime over the baseline's runtime.</summary>
    public double? RuntimeRatioMedian { get; internal init; }

    /// <summary>The geometric mean of those ratios, with Student's t interval on their logarithms.</summary>
    public Estimate? RuntimeRatioGeometricMean { get; internal init; }

    /// <summary>The pairs left out of the runtime ratios because either runtime is 0.</summary>
    public int ZeroRuntimeCount { get; internal init; }
}
