namespace SmartAuction.Experiments;

/// <summary>A figure with its 95% confidence interval, which takes the markets to be independent draws.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Low">The interval's lower end; null where one market is too few to give it.</param>
/// <param name="High">The interval's upper end; null where <paramref name="Low"/> is.</param>
public sealed record Estimate(double Value, double? Low, double? High);
