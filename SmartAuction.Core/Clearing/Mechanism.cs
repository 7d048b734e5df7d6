namespace SmartAuction.Clearing;

/// <summary>A rule that decides who wins what.</summary>
public enum Mechanism
{
    /// <summary>Pay-as-bid: the allocation with the most surplus, then revenue, then trades.</summary>
    PAB,

    /// <summary>Generalized surplus, first price: one greedy pass from the highest surplus down.</summary>
    GSFP,

    /// <summary>A separate first-price auction for each item.</summary>
    ParallelFP,
}
