namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>One bid as a <see cref="Knapsack"/> sees it. All figures are for one unit.</summary>
internal struct Offer
{
    public long Profit;

    /// <summary>What it takes of the budget: nothing where there is none, so that no sum of these overflows.</summary>
    public long Amount;

    /// <summary>The profit less the charges for budget and group.</summary>
    public long Margin;

    public int Bid;

    /// <summary>The most units, from 1. That many fit the empty knapsack.</summary>
    public int Most;

    public int Group;
}
