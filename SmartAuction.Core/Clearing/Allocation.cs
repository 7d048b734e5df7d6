namespace SmartAuction.Clearing;

/// <summary>Who wins what, before anything is paid.</summary>
/// <param name="Winners">The winning bids and their units.</param>
/// <param name="Status">How much is proven.</param>
internal sealed record Allocation(Winners Winners, ClearingStatus Status = ClearingStatus.Heuristic)
{
    public decimal? Bound { get; init; }

    public IReadOnlyList<ItemPrice> ItemPrices { get; init; } = [];

    public long WorkDone { get; init; }

    /// <summary>For each bid, the units that reached the auction; null where buyers hold none back.</summary>
    public int[]? Submitted { get; init; }
}
