namespace SmartAuction.Accounts;

/// <summary>One bid as its buyer's knapsack sees it. A cost times a profit always fits an <see cref="Int128"/>.</summary>
/// <param name="Cost">What it takes of the budget, from 1 to 10^15.</param>
/// <param name="Profit">Bid minus reserve minus item price, from 1 to 10^21.</param>
internal readonly record struct Offer(long Cost, Int128 Profit);
