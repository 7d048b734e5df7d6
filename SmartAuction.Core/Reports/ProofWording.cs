using SmartAuction.Accounts;

namespace SmartAuction.Reports;

/// <summary>What a verification proves, for a reader who would take the proof's item prices for sale prices.</summary>
internal static class ProofWording
{
    public static string Of(OutcomeVerification found, AmountStyle style) => found switch
    {
        { AtClose: { } close } => $"The amendments were replayed. At the close: {Of(close, style)}",
        { ProvesOptimal: true } => style.Write($"The checks prove the surplus optimal: no allocation exceeds {found.Outcome.Surplus}."),
        { ProvenBound: decimal bound } => style.Write($"The checks prove that no allocation has a surplus over {bound}, ")
            + style.Write($"which is {bound - found.Outcome.Surplus} above this one.")
            + (found.Outcome.Bound < bound ? " The rest of the proof is the solver's search, which they do not repeat." : ""),
        _ => "This way of choosing winners does not look for the most surplus, so there is no proof to check.",
    };
}
