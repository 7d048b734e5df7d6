namespace SmartAuction.Clearing;

/// <summary>How much is proven about an outcome.</summary>
public enum ClearingStatus
{
    /// <summary>Surplus, revenue and trade count are all proven best.</summary>
    Optimal,

    /// <summary>The surplus is proven best; the choice among allocations that tie on it is not.</summary>
    SurplusOptimal,

    /// <summary>The search ended without a proof. The bound says how much could be missing.</summary>
    Feasible,

    /// <summary>The mechanism does not look for an optimum.</summary>
    Heuristic,

    /// <summary>Withdrawals or defaults changed it after the close, so no optimum is claimed.</summary>
    Amended,
}
