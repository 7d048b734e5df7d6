namespace SmartAuction.Experiments;

/// <summary>One measure against the baseline, over the pairs where both rows have it. A figure that no pair supports is null.</summary>
public sealed record MeasureComparison
{
    internal MeasureComparison(Estimate? gainPercent, Estimate? pooledGainPercent, Estimate? winPercent, int zeroBaselineCount) =>
        (GainPercent, PooledGainPercent, WinPercent, ZeroBaselineCount) = (gainPercent, pooledGainPercent, winPercent, zeroBaselineCount);

    /// <summary>The mean of the markets' own gains (Table II), with Student's t interval.</summary>
    public Estimate? GainPercent { get; }

    /// <summary>The gain of the mean over the baseline's mean (the heatmaps), with the delta method's interval.</summary>
    public Estimate? PooledGainPercent { get; }

    /// <summary>The share of markets strictly above the baseline, with Wilson's interval.</summary>
    public Estimate? WinPercent { get; }

    /// <summary>The markets whose baseline is 0. They are left out of <see cref="GainPercent"/> alone.</summary>
    public int ZeroBaselineCount { get; }
}
