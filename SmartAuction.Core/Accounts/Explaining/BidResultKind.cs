namespace SmartAuction.Accounts;

/// <summary>
/// What became of a bid. Where several reasons for a loss hold, the one listed first here is given, except that
/// <see cref="GroupFull"/> goes before <see cref="CapReached"/> and <see cref="BudgetExhausted"/>.
/// </summary>
public enum BidResultKind
{
    /// <summary>It won every unit that it wanted.</summary>
    Won,

    /// <summary>It is under the reserve, after commission where reserves are net.</summary>
    BelowReserve,

    /// <summary>It exceeds the buyer's budget on its own.</summary>
    OverBudget,

    /// <summary>ParallelFP only: the buyer's other bids had taken up their cap, budget or group, so it never reached the auction.</summary>
    NotSubmitted,

    /// <summary>Higher bids won every unit.</summary>
    Outbid,

    /// <summary>An equal bid won, and the tie rule decided it, not a limit.</summary>
    LostTie,

    /// <summary>It was not outbid, but the buyer has won as many units as their cap allows.</summary>
    CapReached,

    /// <summary>It was not outbid, but the buyer's wins leave too little of their budget.</summary>
    BudgetExhausted,

    /// <summary>It won some of the units that it wanted. The explanation says why it won no more.</summary>
    PartlyWon,

    /// <summary>It was not outbid, but as many other bids of its group have won as the group's cap allows.</summary>
    GroupFull,

    /// <summary>Its item was withdrawn after the close.</summary>
    Withdrawn,

    /// <summary>Its buyer defaulted, which cancelled its trade or kept it out of a re-offer.</summary>
    Defaulted,

    /// <summary>It lost to a bid whose buyer then defaulted, and the freed units were not offered again.</summary>
    NotReoffered,
}
