namespace SmartAuction.Markets;

/// <summary>Changes to a market. What is removed goes first. A row then replaces the one with its ids, or else is added at the end.</summary>
public sealed record MarketChanges
{
    /// <summary>Buyers to remove, with their bids.</summary>
    public IReadOnlyList<string> RemoveBuyers { get; init; } = [];

    /// <summary>Items to remove, with the bids on them.</summary>
    public IReadOnlyList<string> RemoveItems { get; init; } = [];

    /// <summary>Bids to remove.</summary>
    public IReadOnlyList<(string Buyer, string Item)> RemoveBids { get; init; } = [];

    /// <summary>Bids to add or replace. One without a time keeps that of the bid that it replaces.</summary>
    public IReadOnlyList<AuctionBid> Bids { get; init; } = [];

    /// <summary>Items to add or replace. Details that a row does not have are kept.</summary>
    public IReadOnlyList<AuctionItem> Items { get; init; } = [];

    /// <summary>Buyers to add or replace. Details that a row does not have are kept.</summary>
    public IReadOnlyList<AuctionBuyer> Buyers { get; init; } = [];

    /// <summary>Details to add or replace for sellers. The <see cref="AuctionItem.SellerDetails"/> of a changed item are not read.</summary>
    public IReadOnlyList<AuctionSeller> Sellers { get; init; } = [];
}
