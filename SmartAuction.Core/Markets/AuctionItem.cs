namespace SmartAuction.Markets;

/// <summary>An item on sale.</summary>
/// <param name="Item">The item's id.</param>
/// <param name="Seller">The seller's id; empty when the market names none.</param>
/// <param name="Reserve">The lowest bid that can win a unit of it.</param>
public sealed record AuctionItem(string Item, string Seller, decimal Reserve)
{
    /// <summary>How many identical units are on sale.</summary>
    public int UnitsOffered { get; init; } = 1;
}
