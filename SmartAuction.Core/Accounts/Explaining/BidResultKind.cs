namespace SmartAuction.Accounts;

/// <summary>What became of a bid. Where several reasons hold, the one listed first here is given.</summary>
public enum BidResultKind
{
    /// <summary>It won the item.</summary>
    Won,

    /// <summary>It is under the reserve, after commission where reserves are net.</summary>
    BelowReserve,

    /// <summary>It exceeds the buyer's budget on its own.</summary>
    OverBudget,

    /// <summary>ParallelFP only: the buyer's other bids had taken up their cap or budget, so it never reached the item's auction.</summary>
    NotSubmitted,

    /// <summary>A higher bid won.</summary>
    Outbid,

    /// <summary>An equal bid won, and the tie rule decided it, not a limit.</summary>
    LostTie,

    /// <summary>No higher bid won, but the buyer has won as many items as their cap allows.</summary>
    CapReached,

    /// <summary>No higher bid won, but the buyer's wins leave too little of their budget.</summary>
    BudgetExhausted,
}
