namespace SmartAuction.Experiments;

/// <summary>One measure over the rows of a group that have it.</summary>
/// <param name="Count">The number of those rows.</param>
/// <param name="Mean">Their mean, with Student's t interval.</param>
/// <param name="StandardDeviation">Their sample standard deviation; null for a single row.</param>
public sealed record MeasureSummary(int Count, Estimate Mean, double? StandardDeviation);
