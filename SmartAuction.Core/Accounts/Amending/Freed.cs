namespace SmartAuction.Accounts;

/// <summary>The units that one round's defaults gave back, and what became of them.</summary>
/// <param name="Units">By item.</param>
internal sealed record Freed(Dictionary<int, int> Units)
{
    /// <summary>The re-offer, on its own market; null if there was none.</summary>
    public Ledger? Reoffer { get; init; }

    /// <summary>The sale's bid behind each of the re-offer's, in rising order.</summary>
    public int[] Bids { get; init; } = [];
}
