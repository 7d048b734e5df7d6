namespace SmartAuction.Markets;

/// <summary>One buyer's sealed bid on one item.</summary>
/// <param name="Buyer">The buyer's id.</param>
/// <param name="Item">The item's id.</param>
/// <param name="Bid">The amount offered.</param>
/// <param name="Value">What the item is truly worth to the buyer, where that is known.</param>
public sealed record AuctionBid(string Buyer, string Item, decimal Bid, decimal? Value = null);
