namespace SmartAuction.Markets;

/// <summary>An item on sale.</summary>
/// <param name="Item">The item's id.</param>
/// <param name="Seller">The seller's id; empty when the market names none.</param>
/// <param name="Reserve">The lowest bid that can win a unit of it.</param>
public sealed record AuctionItem(string Item, string Seller, decimal Reserve)
{
    /// <summary>How many identical units are on sale.</summary>
    public int UnitsOffered { get; init; } = 1;

    /// <summary>The item's descriptive columns.</summary>
    public AuctionDetails Details { get; init; } = AuctionDetails.None;

    /// <summary>Those of its seller, so that a market made from these rows keeps them.</summary>
    public AuctionDetails SellerDetails { get; init; } = AuctionDetails.None;
}
