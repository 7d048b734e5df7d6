namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>What a search of one part found.</summary>
/// <param name="Bids">The winning bids of the best allocation that meets the search's demand, or null if none was found.</param>
/// <param name="IsComplete">Whether it is proven that there is no better one.</param>
internal sealed record PartResult(int[]? Bids, bool IsComplete)
{
    /// <summary>What that allocation loses against the prices, at least.</summary>
    public long Loss { get; init; }
}
