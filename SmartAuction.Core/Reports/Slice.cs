using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>Some of a study's rows, under the label that a table or an axis gives them.</summary>
internal sealed record Slice(string Label, MetricRow[] Rows);
