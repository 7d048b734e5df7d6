namespace SmartAuction.Clearing;

/// <summary>How far a running PAB search has come.</summary>
/// <param name="Best">The surplus of the best allocation so far.</param>
/// <param name="Bound">A surplus that no allocation exceeds.</param>
/// <param name="Step">What the solver has just done, as a sentence.</param>
public sealed record ClearingProgress(decimal Best, decimal Bound, string Step);
