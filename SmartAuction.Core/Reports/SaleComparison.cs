using SmartAuction.Clearing;

namespace SmartAuction.Reports;

/// <summary>The same bids under another mechanism, to set beside a sale.</summary>
/// <param name="Name">What a column or a bar calls it.</param>
/// <param name="Outcome">What it gives.</param>
/// <param name="Note">How it was cleared.</param>
internal sealed record SaleComparison(string Name, AuctionOutcome Outcome, string Note)
{
    /// <summary>A sale in lot order is set against PAB, and any other against separate auctions; null for those themselves.</summary>
    public static SaleComparison? For(AuctionOutcome sale, CancellationToken cancellation) => sale.Mechanism switch
    {
        Mechanism.ParallelFP => null,
        Mechanism.Sequential => WithPab(sale, cancellation),
        _ => WithPerItemAuctions(sale, cancellation),
    };

    private static SaleComparison WithPab(AuctionOutcome sale, CancellationToken cancellation)
    {
        AuctionOutcome pab = ClearingHouse.Clear(sale.Instance, Mechanism.PAB, sale.Options, null, cancellation);
        string note = "Cleared together, the same bids have the same terms, but all items are decided at once for the most surplus (PAB)."
            + (sale.Payment == PaymentRule.FirstPrice
                ? ""
                : " It charges budgets the bids, where a sale in lot order charges only the prices, so it can come out behind.")
            + (pab.Status == ClearingStatus.Feasible ? " Its search ended before a proof, so it may be able to do better than shown." : "");
        return new SaleComparison("Cleared together", pab, note);
    }

    private static SaleComparison WithPerItemAuctions(AuctionOutcome sale, CancellationToken cancellation)
    {
        bool isVcg = sale.Payment == PaymentRule.Vcg;
        ClearingOptions terms = isVcg ? sale.Options with { Payment = PaymentRule.SecondPrice } : sale.Options;
        return new SaleComparison(
            "Per-item auctions",
            ClearingHouse.Clear(sale.Instance, Mechanism.ParallelFP, terms, null, cancellation),
            $"Per-item auctions (ParallelFP) use the same bids{(isVcg ? ", at second prices" : " and terms")}: "
                + "each buyer submits only the bids that they could pay for if all of them won.");
    }
}
