using SmartAuction.Clearing;

namespace SmartAuction.Experiments;

/// <summary>One mechanism in one group: a line of the paper's Table I.</summary>
/// <param name="Keys">The columns grouped by, in order, with this group's values.</param>
/// <param name="Mechanism">The mechanism.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="Measures">By column name, from <c>Welfare</c> to <c>RuntimeSeconds</c>; null where no row has that measure.</param>
public sealed record MetricSummary(
    IReadOnlyList<KeyValuePair<string, object?>> Keys,
    Mechanism Mechanism,
    int Count,
    IReadOnlyDictionary<string, MeasureSummary?> Measures);
