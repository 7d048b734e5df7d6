namespace SmartAuction.Markets;

/// <summary>A seller of at least one item.</summary>
/// <param name="Seller">The seller's id; empty for the items that name none.</param>
public sealed record AuctionSeller(string Seller)
{
    /// <summary>The seller's descriptive columns, such as a name and an e-mail address.</summary>
    public AuctionDetails Details { get; init; } = AuctionDetails.None;
}
