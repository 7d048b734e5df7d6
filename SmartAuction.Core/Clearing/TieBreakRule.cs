namespace SmartAuction.Clearing;

/// <summary>Which of two equal bids on an item goes first.</summary>
public enum TieBreakRule
{
    /// <summary>That of the buyer who is listed first, unless <see cref="ClearingOptions.TieBreakSeed"/> draws lots.</summary>
    Index,

    /// <summary>The earlier bid by its time, or the earlier row where there are no times.</summary>
    Earliest,
}
