namespace SmartAuction.Clearing;

/// <summary>Who wins what, before anything is paid.</summary>
/// <param name="WinningBidOfItem">For each item, the index of its winning bid, or <see cref="Unsold"/>.</param>
/// <param name="Status">How much is proven.</param>
internal sealed record Allocation(int[] WinningBidOfItem, ClearingStatus Status = ClearingStatus.Heuristic)
{
    public const int Unsold = -1;

    public decimal? Bound { get; init; }

    public IReadOnlyList<ItemPrice> ItemPrices { get; init; } = [];
}
