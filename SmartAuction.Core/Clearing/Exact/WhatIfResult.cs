namespace SmartAuction.Clearing.Exact;

/// <summary>The most surplus of a changed sale.</summary>
/// <param name="Surplus">In the market's unit; null if no allocation meets the condition.</param>
/// <param name="IsProven">False if time ran out, and the surplus is only the best found.</param>
internal sealed record WhatIfResult(Int128? Surplus, bool IsProven);
