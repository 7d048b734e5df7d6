using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>One bid as its buyer's knapsack sees it. A cost times a profit always fits an <see cref="Int128"/>.</summary>
/// <param name="Cost">What a unit takes of the budget, up to 10^15.</param>
/// <param name="Profit">Bid minus reserve minus item price, from 1. All its units together earn at most 10^21.</param>
/// <param name="Units">The most units that may be taken.</param>
/// <param name="Group">The group whose cap it counts against.</param>
internal readonly record struct Offer(long Cost, Int128 Profit, int Units = 1, int Group = MarketData.NoGroup)
{
    public bool IsGrouped => Group != MarketData.NoGroup;

    public int UnitsWithin(long budget, long cap) => (int)Math.Min(Math.Min(Units, cap), Cost == 0 ? Units : budget / Cost);

    /// <summary>The totals of so many units, which are negative for units given up.</summary>
    public OfferSet Times(int units) => new(Profit * units, Cost * units, units);
}
