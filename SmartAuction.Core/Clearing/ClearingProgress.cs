namespace SmartAuction.Clearing;

/// <summary>How far a running PAB search has come.</summary>
public sealed record ClearingProgress
{
    internal ClearingProgress(decimal best, decimal bound, string step) => (Best, Bound, Step) = (best, bound, step);

    /// <summary>The surplus of the best allocation so far.</summary>
    public decimal Best { get; }

    /// <summary>A surplus that no allocation exceeds.</summary>
    public decimal Bound { get; }

    /// <summary>What the solver has just done, as a sentence.</summary>
    public string Step { get; }

    /// <summary>The number of winners whose VCG payments are sought; 0 until the allocation is decided.</summary>
    public int PaymentCount { get; internal init; }

    /// <summary>How many of those have been found.</summary>
    public int PaymentsDone { get; internal init; }
}
