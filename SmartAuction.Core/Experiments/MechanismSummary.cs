using SmartAuction.Clearing;

namespace SmartAuction.Experiments;

/// <summary>One mechanism in one group: a line of the paper's Table I.</summary>
public sealed record MechanismSummary
{
    internal MechanismSummary(
        IReadOnlyList<KeyValuePair<string, object?>> keys,
        Mechanism mechanism,
        int count,
        IReadOnlyDictionary<string, MeasureSummary?> measures) =>
        (Keys, Mechanism, Count, Measures) = (keys, mechanism, count, measures);

    /// <summary>The columns grouped by, in order, with this group's values.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Keys { get; }

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>By column name, from <c>Welfare</c> to <c>RuntimeSeconds</c>; null where no row has that measure.</summary>
    public IReadOnlyDictionary<string, MeasureSummary?> Measures { get; }
}
