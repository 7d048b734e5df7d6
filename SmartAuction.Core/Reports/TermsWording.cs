using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Reports;

/// <summary>A sale's terms, each as a name and a sentence.</summary>
internal static class TermsWording
{
    public static IEnumerable<string[]> Of(AuctionOutcome outcome, AmountStyle style)
    {
        ClearingOptions terms = outcome.Options;
        yield return ["Winners", outcome.Mechanism switch
        {
            Mechanism.PAB => "All items are decided together, for the most surplus (PAB).",
            Mechanism.GSFP => "Bids are taken from the highest surplus down (GSFP).",
            Mechanism.Sequential => "The items are sold in their order (Sequential).",
            _ => "Each item has an auction of its own (ParallelFP).",
        }];
        yield return ["Prices", PaymentWording.Of(terms.Payment, terms.Increment, style)];
        yield return ["Ties", terms switch
        {
            { TieBreak: TieBreakRule.Earliest } => "Of equal bids, the earliest goes first.",
            { TieBreakSeed: int seed } => style.Write($"Ties go by a lottery with seed {seed}."),
            _ => "Of equal bids, that of the buyer listed first goes first.",
        }];
        yield return ["Commission", terms.CommissionRate == 0
            ? "None."
            : $"{Wording.Percent(terms.CommissionRate)}, paid by the seller.{(terms.NetReserve ? " Reserves are net of it." : "")}"];
        yield return ["Premium", terms.PremiumRate == 0 ? "None." : $"{Wording.Percent(terms.PremiumRate)}, paid by the buyer outside the budget."];
    }
}
