namespace SmartAuction.Experiments;

/// <summary>One measure against the baseline, over the pairs where both rows have it. A figure that no pair supports is null.</summary>
/// <param name="GainPercent">The mean of the markets' own gains (Table II), with Student's t interval.</param>
/// <param name="PooledGainPercent">The gain of the mean over the baseline's mean (the heatmaps), with the delta method's interval.</param>
/// <param name="WinPercent">The share of markets strictly above the baseline, with Wilson's interval.</param>
/// <param name="ZeroBaselineCount">The markets whose baseline is 0. They are left out of <paramref name="GainPercent"/> alone.</param>
public sealed record MeasureComparison(Estimate? GainPercent, Estimate? PooledGainPercent, Estimate? WinPercent, int ZeroBaselineCount);
