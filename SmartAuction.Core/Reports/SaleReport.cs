using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Reports;

/// <summary>The report on one outcome.</summary>
internal sealed class SaleReport
{
    private readonly AuctionOutcome _outcome;
    private readonly HtmlPage _page;
    private readonly SaleLists _lists;
    private readonly OutcomeVerification _verification;

    // The same bids and terms in a separate auction for each item; null when the outcome is just that.
    private readonly AuctionOutcome? _perItem;

    public SaleReport(AuctionOutcome outcome, HtmlPage page)
    {
        _outcome = outcome;
        _page = page;
        _lists = new SaleLists(OutcomeVerifier.RequireValid(outcome, page.Cancellation), page);
        _verification = OutcomeVerifier.Verify(outcome, page.Cancellation);
        _perItem = outcome.Mechanism == Mechanism.ParallelFP
            ? null
            : ClearingHouse.Clear(outcome.Instance, Mechanism.ParallelFP, outcome.Options, null, page.Cancellation);
    }

    private AuctionInstance Market => _outcome.Instance;

    private string SoldLabel => _lists.HasUnits ? "Units sold" : "Items sold";

    public void Write() => _page.Write("sale report", Market.Name, Describe(),
    [
        ("Result", Result),
        ("Trades", _lists.Trades),
        ("Invoices", _lists.Invoices),
        ("Payouts", _lists.Payouts),
        ("Unsold items", _lists.UnsoldItems),
        ("Why bids lost", _lists.Reasons),
        ("Checks", Checks),
    ]);

    private string Describe()
    {
        ClearingOptions terms = _outcome.Options;
        string rule = _outcome.Mechanism switch
        {
            Mechanism.PAB => "PAB, which seeks the most surplus",
            Mechanism.GSFP => "GSFP, which takes bids from the highest surplus down",
            _ => "ParallelFP, a separate auction for each item",
        };
        string bids = $"{Wording.Count(Market.BidCount, "bid")} from {Wording.Count(Market.BuyerCount, "buyer")}";
        return $"{bids} on {Wording.Count(Market.ItemCount, "item")}, cleared by {rule}. Winners pay their bids."
            + (_lists.HasUnits ? " Bids, reserves and prices are for one unit." : "")
            + (terms.TieBreak == TieBreakRule.Earliest ? " Of equal bids, the earliest goes first." : "")
            + (terms.CommissionRate == 0
                ? ""
                : $" The commission is {Wording.Percent(terms.CommissionRate)}{(terms.NetReserve ? ", and reserves are net of it" : "")}.")
            + (terms.TieBreakSeed is int seed ? Invariant($" Ties go by a lottery with seed {seed}.") : "");
    }

    private void Result()
    {
        _page.Tiles(Totals());
        _page.Verdict(
            _outcome.Status != ClearingStatus.Feasible,
            Headline(),
            $"All {_verification.Checks.Count} independent checks pass. {_verification.Proof}");
        (string, AuctionOutcome)[] compared = _perItem is null ? [("This sale", _outcome)] : [("This sale", _outcome), ("Per-item auctions", _perItem)];
        _page.Charts([SaleCharts.Revenue(compared), SaleCharts.Results(_lists.ResultCounts)]);
        if (_perItem is null)
        {
            return;
        }

        _page.Table(
            [Column.Term("Measure"), Column.Number("This sale"), Column.Number("Per-item auctions"), Column.Number("Difference"), Column.Number("Gain")],
            [
                Compare("Revenue", outcome => outcome.Revenue, _lists.Amount),
                Compare("Surplus", outcome => outcome.Surplus, _lists.Amount),
                Compare(SoldLabel, outcome => outcome.UnitCount, count => Figures.Amount(count, 0)),
            ]);
        _page.Note("Per-item auctions are ParallelFP on the same bids and terms: each buyer submits only the bids that they could pay for if all of them won.");
    }

    private IEnumerable<(string Label, string Figure, string Detail)> Totals()
    {
        yield return ("Revenue", _lists.Amount(_outcome.Revenue), "paid by the buyers");
        yield return ("Surplus", _lists.Amount(_outcome.Surplus), "above the reserves");
        if (_outcome.Options.CommissionRate > 0)
        {
            yield return ("Payouts", _lists.Fee(_outcome.Revenue - _outcome.Commission), $"after {_lists.Fee(_outcome.Commission)} commission");
        }

        yield return (SoldLabel, Wording.Number(_outcome.UnitCount), $"of {Wording.Number(Market.Data.CountUnitsOffered())} on offer");
        if (_perItem?.Surplus > 0)
        {
            yield return ("Surplus gain", Figures.Gain(_outcome.Surplus, _perItem.Surplus), "over per-item auctions");
        }
    }

    private string Headline() => _outcome.Status switch
    {
        ClearingStatus.Optimal => "Status: Optimal.",
        ClearingStatus.SurplusOptimal => "Status: SurplusOptimal, so another allocation may raise more revenue at the same surplus.",
        ClearingStatus.Feasible => $"Status: Feasible. The search ended early, with a bound of {_lists.Amount(_outcome.Bound!.Value)} on the surplus.",
        _ => "Status: Heuristic.",
    };

    private string[] Compare(string measure, Func<AuctionOutcome, decimal> of, Func<decimal, string> show)
    {
        decimal own = of(_outcome);
        decimal baseline = of(_perItem!);
        return [measure, show(own), show(baseline), (own > baseline ? "+" : "") + show(own - baseline), Figures.Gain(own, baseline)];
    }

    private void Checks()
    {
        _page.Paragraph("These were rerun for this report, in exact arithmetic and with no code of the solvers. "
            + "To repeat them, save the outcome as JSON with Export-AuctionOutcome and run Test-AuctionOutcome on it.");
        _page.Table(
            [Column.Term("Check"), Column.Term("Result"), Column.Prose("Rule")],
            _verification.Checks.Select(check => new[] { check.Name, check.Passed ? "Passed" : "Failed", check.Rule }));
    }
}
