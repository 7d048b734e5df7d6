namespace SmartAuction.Clearing;

/// <summary>A rule that decides who wins what.</summary>
public enum Mechanism
{
    /// <summary>Pay-as-bid: the allocation with the most surplus, then revenue, then trades.</summary>
    PAB,

    /// <summary>Generalized surplus, first price: one greedy pass from the highest surplus down.</summary>
    GSFP,

    /// <summary>A separate auction for each item.</summary>
    ParallelFP,

    /// <summary>A sale in lot order: each item in its turn goes to the highest bid whose buyer still has room.</summary>
    Sequential,
}
