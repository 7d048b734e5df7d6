using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Files.Writing;

/// <summary>An outcome as tables. The columns of units come last, and only where the market has units.</summary>
internal static class OutcomeOutput
{
    public static OutputTable[] Tables(AuctionOutcome outcome, CancellationToken cancellation)
    {
        bool hasUnits = outcome.Instance.Data.HasUnits;
        return
        [
            Trades(outcome),
            Invoices(Settlement.ByBuyer(outcome, cancellation), hasUnits),
            Payouts(Settlement.BySeller(outcome, cancellation), hasUnits),
            Results(BidResults.Of(outcome, cancellation), hasUnits),
            new("Summary", ["Figure", "Value"], [.. Summary(outcome)]),
        ];
    }

    public static OutputTable Trades(AuctionOutcome outcome) => OutputTable.From("Trades", outcome.Trades,
    [
        new("Item", trade => trade.Item),
        new("Seller", trade => trade.Seller),
        new("Buyer", trade => trade.Buyer),
        new("Bid", trade => trade.Bid),
        new("Reserve", trade => trade.Reserve),
        new("Price", trade => trade.Price),
        new("Commission", trade => trade.Commission),
        new("Units", trade => trade.Units, outcome.Instance.Data.HasUnits),
        new("Total", trade => trade.Total, outcome.Instance.Data.HasUnits),
    ]);

    private static OutputTable Invoices(IReadOnlyList<BuyerSettlement> rows, bool hasUnits) => OutputTable.From("Invoices", rows,
    [
        new("Buyer", row => row.Buyer),
        new("ItemCount", row => row.ItemCount),
        new("Payment", row => row.Payment),
        new("BudgetLeft", row => row.BudgetLeft),
        new("Items", row => string.Join("; ", row.Items)),
        new("Units", row => string.Join("; ", row.Units), hasUnits),
        new("UnitCount", row => (decimal)row.UnitCount, hasUnits),
    ]);

    private static OutputTable Payouts(IReadOnlyList<SellerSettlement> rows, bool hasUnits) => OutputTable.From("Payouts", rows,
    [
        new("Seller", row => row.Seller),
        new("ItemCount", row => row.ItemCount),
        new("Revenue", row => row.Revenue),
        new("Commission", row => row.Commission),
        new("Payout", row => row.Payout),
        new("Items", row => string.Join("; ", row.Items)),
        new("Units", row => string.Join("; ", row.Units), hasUnits),
        new("UnitCount", row => (decimal)row.UnitCount, hasUnits),
    ]);

    private static OutputTable Results(IReadOnlyList<BidResult> rows, bool hasUnits) => OutputTable.From("Bid results", rows,
    [
        new("Buyer", row => row.Buyer),
        new("Item", row => row.Item),
        new("Bid", row => row.Bid),
        new("Result", row => row.Result.ToString()),
        new("Explanation", row => row.Explanation),
        new("UnitsWanted", row => row.UnitsWanted, hasUnits),
        new("UnitsWon", row => row.UnitsWon, hasUnits),
    ]);

    private static IEnumerable<object?[]> Summary(AuctionOutcome outcome)
    {
        yield return ["Market", outcome.Instance.Name];
        yield return ["Mechanism", outcome.Mechanism.ToString()];
        yield return ["Status", outcome.Status.ToString()];
        yield return ["TradeCount", outcome.TradeCount];
        yield return ["Surplus", outcome.Surplus];
        yield return ["Bound", outcome.Bound];
        yield return ["Revenue", outcome.Revenue];
        yield return ["Commission", outcome.Commission];
        yield return ["CommissionRate", outcome.Options.CommissionRate];
        yield return ["NetReserve", outcome.Options.NetReserve ? "Yes" : "No"];
        yield return ["TieBreakSeed", outcome.Options.TieBreakSeed];
        if (outcome.Options.TieBreak != TieBreakRule.Index)
        {
            yield return ["TieBreak", outcome.Options.TieBreak.ToString()];
        }

        if (outcome.Payment != PaymentRule.FirstPrice)
        {
            yield return ["Payment", outcome.Payment.ToString()];
            yield return outcome.Payment == PaymentRule.Vcg
                ? ["ArePaymentsProven", outcome.ArePaymentsProven ? "Yes" : "No"]
                : ["Increment", outcome.Options.Increment.ToString()];
        }

        if (outcome.Instance.Data.HasUnits)
        {
            yield return ["UnitCount", (decimal)outcome.UnitCount];
        }
    }
}
