namespace SmartAuction.Benchmarks;

/// <summary>One measurement beside its baseline. Every implementation is found and run by its name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>Prints the figures, and throws if the product and the baseline disagree.</summary>
    /// <returns>Whether the target is met.</returns>
    bool Run();
}
