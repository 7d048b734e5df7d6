namespace SmartAuction.Experiments;

/// <summary>A figure with its 95% confidence interval, which takes the markets to be independent draws.</summary>
public sealed record Estimate
{
    internal Estimate(double value, double? low, double? high) =>
        (Value, Low, High) = (value, low, high);

    /// <summary>The figure.</summary>
    public double Value { get; }

    /// <summary>The interval's lower end; null where one market is too few to give it.</summary>
    public double? Low { get; }

    /// <summary>The interval's upper end; null where <see cref="Low"/> is.</summary>
    public double? High { get; }
}
