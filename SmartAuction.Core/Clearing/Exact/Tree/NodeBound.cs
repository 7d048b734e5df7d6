namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>What a tree search charges.</summary>
/// <param name="Items">The price of a unit of each item.</param>
/// <param name="Cuts">The price of each cut.</param>
internal sealed record Tariff(long[] Items, long[] Cuts);

/// <summary>
/// The bound that prices prove for the allocations within some ranges. It is <see cref="Prices.PriceBound"/> with the
/// unsold units as one more bidder, who bids nothing. Every unit then goes to someone, so an item's price may be negative.
/// The bidders also pay for what they add to each cut, which comes to at most its price times its limit.
/// </summary>
/// <param name="Prices">The prices.</param>
/// <param name="HeldProfit">Each bidder's profit on their least units.</param>
/// <param name="BestProfit">The most that each bidder can add to that.</param>
/// <param name="Total">No allocation in the ranges is worth more.</param>
internal sealed record NodeBound(Tariff Prices, long[] HeldProfit, long[] BestProfit, long Total)
{
    /// <summary>The most that the unsold units can add to the profit on their least.</summary>
    public long BestUnsoldProfit { get; init; }
}
