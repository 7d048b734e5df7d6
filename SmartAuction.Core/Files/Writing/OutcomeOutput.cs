using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Files.Writing;

/// <summary>An outcome as tables. The columns of units come last, and only where the market has units.</summary>
internal static class OutcomeOutput
{
    public static OutputTable Table(AuctionOutcome outcome, OutcomeTable table, CancellationToken cancellation) => table switch
    {
        OutcomeTable.Trades => Trades(outcome),
        OutcomeTable.Invoices => Invoices(Settlement.ByBuyer(outcome, cancellation), outcome),
        OutcomeTable.Payouts => Payouts(Settlement.BySeller(outcome, cancellation), outcome.Instance.Data.HasUnits),
        OutcomeTable.BidResults => Results(BidResults.Of(outcome, cancellation), outcome.Instance.Data.HasUnits),
        _ => throw new ArgumentOutOfRangeException(nameof(table)),
    };

    /// <summary>Every table, with the amounts in cells and in sentences written alike.</summary>
    public static OutputTable[] Sheets(AuctionOutcome outcome, CancellationToken cancellation)
    {
        SaleRecord record = OutcomeVerifier.Replay(outcome, cancellation);
        AmountStyle style = AmountStyle.For(record);
        OutputTable[] sheets =
        [
            Trades(outcome),
            Invoices(Settlement.ByBuyer(record), outcome),
            Payouts(Settlement.BySeller(record), record.Market.HasUnits),
            Results(BidResults.Of(record, style), record.Market.HasUnits),
            new("Summary", ["Figure", "Value"], [.. Summary(outcome)]),
            .. outcome.History is null ? [] : new[] { Amendments(outcome.Amendments) },
        ];
        return Array.ConvertAll(sheets, sheet => sheet with { AmountPlaces = style.Places });
    }

    private static OutputTable Trades(AuctionOutcome outcome) => OutputTable.From("Trades", outcome.Trades,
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

    private static OutputTable Invoices(IReadOnlyList<BuyerSettlement> rows, AuctionOutcome outcome) => OutputTable.From("Invoices", rows,
    [
        new("Buyer", row => row.Buyer),
        new("ItemCount", row => row.ItemCount),
        new("Payment", row => row.Payment),
        new("BudgetLeft", row => row.BudgetLeft),
        new("Items", row => string.Join("; ", row.Items)),
        new("Units", row => string.Join("; ", row.Units), outcome.Instance.Data.HasUnits),
        new("UnitCount", row => row.UnitCount, outcome.Instance.Data.HasUnits),
        new("Premium", row => row.Premium, outcome.Options.PremiumRate != 0),
        new("AmountDue", row => row.AmountDue, outcome.Options.PremiumRate != 0),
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
        new("UnitCount", row => row.UnitCount, hasUnits),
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

    private static OutputTable Amendments(IReadOnlyList<Amendment> rows) => OutputTable.From("Amendments", rows,
    [
        new("Round", row => row.Round),
        new("Kind", row => row.Kind.ToString()),
        new("Id", row => row.Id),
        new("Cancelled", row => string.Join("; ", row.CancelledTrades.Select(trade => trade.Item))),
        new("CancelledTotal", row => row.CancelledTrades.Sum(trade => trade.Total)),
        new("SoldAgain", row => string.Join("; ", row.NewTrades.Select(trade => trade.Item))),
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
        yield return ["CommissionRate", (double)outcome.Options.CommissionRate];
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
            yield return ["UnitCount", outcome.UnitCount];
        }

        if (outcome.Options.PremiumRate != 0)
        {
            yield return ["Premium", outcome.Premium];
            yield return ["PremiumRate", (double)outcome.Options.PremiumRate];
        }

        if (outcome.Instance.Currency is { } currency)
        {
            yield return ["Currency", currency];
        }
    }
}
