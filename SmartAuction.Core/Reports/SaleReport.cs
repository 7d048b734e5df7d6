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
    private readonly SaleComparison? _other;

    public SaleReport(AuctionOutcome outcome, HtmlPage page)
    {
        _outcome = outcome;
        _page = page;
        _lists = new SaleLists(OutcomeVerifier.RequireValid(outcome, page.Cancellation), page);
        _verification = OutcomeVerifier.Verify(outcome, page.Cancellation);
        _other = SaleComparison.For(outcome, page.Cancellation);
    }

    private AuctionInstance Market => _outcome.Instance;

    private bool IsInLotOrder => _outcome.Mechanism == Mechanism.Sequential;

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
            Mechanism.Sequential => "Sequential, which sells the items in their order",
            _ => "ParallelFP, a separate auction for each item",
        };
        string bids = $"{Wording.Count(Market.BidCount, "bid")} from {Wording.Count(Market.BuyerCount, "buyer")}";
        return $"{bids} on {Wording.Count(Market.ItemCount, "item")}, cleared by {rule}. "
            + PaymentWording.Of(terms.Payment, terms.Increment.IsNone ? null : terms.Increment.ToString())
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
            _outcome.Status != ClearingStatus.Feasible && _outcome.ArePaymentsProven && !_verification.IsOptimumOnlyClaimed,
            Headline(),
            Findings());
        (string Name, AuctionOutcome Outcome)[] compared = _other is null
            ? [("This sale", _outcome)]
            : [("This sale", _outcome), (_other.Name, _other.Outcome)];
        _page.Charts([SaleCharts.Revenue(compared), SaleCharts.Results(_lists.ResultCounts)]);
        if (_other is null)
        {
            return;
        }

        Column[] sides = [.. compared.Select(side => Column.Number(side.Name))];
        _page.Table(
            [Column.Term("Measure"), .. sides, Column.Number("Difference"), Column.Number(IsInLotOrder ? "PAB's gain" : "Gain")],
            [
                Compare("Revenue", outcome => outcome.Revenue, _lists.Amount),
                Compare("Surplus", outcome => outcome.Surplus, _lists.Amount),
                Compare(SoldLabel, outcome => outcome.UnitCount, count => Figures.Amount(count, 0)),
            ]);
        _page.Note(_other.Note);
    }

    private string Findings()
    {
        string checks = $"All {_verification.Checks.Count} independent checks pass.";
        string vcg = _outcome.Payment != PaymentRule.Vcg ? ""
            : (_outcome.ArePaymentsProven ? "" : " The search for the VCG prices ended before a proof.")
                + " VCG prices are checked here only against their floors and bids.";
        return _verification.IsOptimumOnlyClaimed
            ? $"{_verification.Proof} The trades themselves keep every rule.{vcg}"
            : $"{checks} {_verification.Proof}{vcg}";
    }

    private IEnumerable<(string Label, string Figure, string Detail)> Totals()
    {
        yield return ("Revenue", _lists.Amount(_outcome.Revenue), "paid by the buyers");
        yield return ("Surplus", _lists.Amount(_outcome.Surplus), _outcome.Payment == PaymentRule.FirstPrice ? "above the reserves" : "bid above the reserves");
        if (_outcome.Options.CommissionRate > 0)
        {
            yield return ("Payouts", _lists.Fee(_outcome.Revenue - _outcome.Commission), $"after {_lists.Fee(_outcome.Commission)} commission");
        }

        yield return (SoldLabel, Wording.Number(_outcome.UnitCount), $"of {Wording.Number(Market.Data.CountUnitsOffered())} on offer");
        if (IsInLotOrder && _outcome.Surplus > 0)
        {
            yield return ("Under PAB", Figures.Gain(_other!.Outcome.Surplus, _outcome.Surplus), "surplus, on the same bids");
        }
        else if (!IsInLotOrder && _other?.Outcome.Surplus > 0)
        {
            yield return ("Surplus gain", Figures.Gain(_outcome.Surplus, _other.Outcome.Surplus), "over per-item auctions");
        }
    }

    private string Headline() => _outcome.Status switch
    {
        _ when _verification.IsOptimumOnlyClaimed => "The optimum is not confirmed.",
        ClearingStatus.Optimal => _verification.ProvesOptimal ? "Status: Optimal." : "Status: Optimal, by the solver's own search.",
        ClearingStatus.SurplusOptimal => "Status: SurplusOptimal, so another allocation may raise more revenue at the same surplus.",
        ClearingStatus.Feasible => $"Status: Feasible. The search ended early, with a bound of {_lists.Amount(_outcome.Bound!.Value)} on the surplus.",
        _ => "Status: Heuristic.",
    };

    private string[] Compare(string measure, Func<AuctionOutcome, decimal> of, Func<decimal, string> show)
    {
        decimal own = of(_outcome);
        decimal other = of(_other!.Outcome);
        (decimal gainer, decimal baseline) = IsInLotOrder ? (other, own) : (own, other);
        return [measure, show(own), show(other), (gainer > baseline ? "+" : "") + show(gainer - baseline), Figures.Gain(gainer, baseline)];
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
