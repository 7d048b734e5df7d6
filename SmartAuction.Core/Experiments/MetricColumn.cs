namespace SmartAuction.Experiments;

/// <summary>A built-in column of a <see cref="MetricRow"/>.</summary>
internal sealed record MetricColumn(string Name, Func<MetricRow, object?> Read);
