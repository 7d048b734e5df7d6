namespace SmartAuction.Experiments;

/// <summary>One measure over the rows of a group that have it.</summary>
public sealed record MeasureSummary
{
    internal MeasureSummary(int count, Estimate mean, double? standardDeviation) =>
        (Count, Mean, StandardDeviation) = (count, mean, standardDeviation);

    /// <summary>The number of those rows.</summary>
    public int Count { get; }

    /// <summary>Their mean, with Student's t interval.</summary>
    public Estimate Mean { get; }

    /// <summary>Their sample standard deviation; null for a single row.</summary>
    public double? StandardDeviation { get; }
}
