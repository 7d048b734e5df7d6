namespace SmartAuction.Markets;

/// <summary>One buyer's sealed bid on one item.</summary>
/// <param name="Buyer">The buyer's id.</param>
/// <param name="Item">The item's id.</param>
/// <param name="Bid">The amount offered for each unit.</param>
/// <param name="Value">What a unit is truly worth to the buyer, where that is known.</param>
public sealed record AuctionBid(string Buyer, string Item, decimal Bid, decimal? Value = null)
{
    /// <summary>The most units that the bid may win. It may win fewer.</summary>
    public int UnitsWanted { get; init; } = 1;

    /// <summary>A label of the buyer's own for bids that exclude each other; null for a bid in no group.</summary>
    public string? BidGroup { get; init; }

    /// <summary>How many of the group's bids may win anything. It is 1 if no bid of the group gives it, and null outside a group.</summary>
    public int? BidGroupCap { get; init; }

    /// <summary>When the bid was placed, where that is known: as it was written, or in UTC if a zone was named.</summary>
    public DateTime? Time { get; init; }

    /// <summary>The market's currency, so that a market made from these rows keeps it.</summary>
    public string? Currency { get; init; }
}
