using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>The report on one outcome.</summary>
internal sealed class SaleReport
{
    private readonly AuctionOutcome _outcome;
    private readonly HtmlPage _page;
    private readonly AmountStyle _style;
    private readonly SaleLists _lists;
    private readonly BidLists _bids;
    private readonly OutcomeVerification _verification;
    private readonly SaleComparison? _other;

    public SaleReport(AuctionOutcome outcome, HtmlPage page)
    {
        _outcome = outcome;
        _page = page;
        SaleRecord record = OutcomeVerifier.Replay(outcome, page.Cancellation);
        _style = AmountStyle.For(record);
        _lists = new SaleLists(record, _style, page);
        _bids = new BidLists(record, _style, page);
        _verification = OutcomeVerifier.Verify(outcome, page.Cancellation);

        // Another mechanism would have had other defaults.
        _other = outcome.History is null ? SaleComparison.For(outcome, page.Cancellation) : null;
    }

    private AuctionInstance Market => _outcome.Instance;

    private bool IsInLotOrder => _outcome.Mechanism == Mechanism.Sequential;

    private bool HasUnits => Market.Data.UnitsOffered is not null;

    private string SoldLabel => HasUnits ? "Units sold" : "Items sold";

    public void Write() => _page.Write("sale report", Market.Name, Describe(),
    [
        ("Result", Result),
        ("Terms", Terms),
        .. _outcome.History is null ? [] : new (string, Action)[] { ("Amendments", _lists.Amendments) },
        ("Trades", _lists.Trades),
        ("Invoices", _lists.Invoices),
        ("Payouts", _lists.Payouts),
        ("Unsold items", _bids.UnsoldItems),
        ("Why bids lost", _bids.Reasons),
        ("Checks", Checks),
    ]);

    private string Describe() =>
        $"{Wording.Count(Market.BidCount, "bid")} from {Wording.Count(Market.BuyerCount, "buyer")} on {Wording.Count(Market.ItemCount, "item")}. "
        + (Market.Currency is null ? "" : $"Amounts are in {Market.Currency}. ")
        + (HasUnits ? "Bids, reserves and prices are for one unit. " : "")
        + $"Prepared on {Figures.Today()}.";

    private void Terms() => _page.Table([Column.Term("Term"), Column.Name("In this sale")], TermsWording.Of(_outcome, _style));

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
        _page.Charts([SaleCharts.Revenue(compared, _style), SaleCharts.Results(_bids.ResultCounts)]);
        if (_other is null)
        {
            return;
        }

        Column[] sides = [.. compared.Select(side => Column.Number(side.Name))];
        _page.Table(
            [Column.Term("Measure"), .. sides, Column.Number("Difference"), Column.Number(IsInLotOrder ? "Its gain" : "Gain")],
            [
                Compare("Revenue", outcome => outcome.Revenue, _style.Amount),
                Compare("Surplus", outcome => outcome.Surplus, _style.Amount),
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
            ? $"{ProofWording.Of(_verification, _style)} The trades themselves keep every rule.{vcg}"
            : $"{checks} {ProofWording.Of(_verification, _style)}{vcg}";
    }

    private IEnumerable<(string Label, string Figure, string Detail)> Totals()
    {
        yield return ("Revenue", Money(_outcome.Revenue), "in sale prices");
        yield return ("Surplus", Money(_outcome.Surplus), _outcome.Payment == PaymentRule.FirstPrice ? "above the reserves" : "bid above the reserves");
        if (_outcome.Options.CommissionRate > 0)
        {
            yield return ("Payouts", Money(_outcome.Revenue - _outcome.Commission), $"after {_style.Amount(_outcome.Commission)} commission");
        }

        if (_outcome.Options.PremiumRate > 0)
        {
            yield return ("Due from buyers", Money(_outcome.Revenue + _outcome.Premium), $"with {_style.Amount(_outcome.Premium)} premium");
        }

        yield return (SoldLabel, Wording.Number(_outcome.UnitCount), $"of {Wording.Number(Market.Data.CountUnitsOffered())} on offer");
        if (IsInLotOrder && _other is not null && _outcome.Surplus > 0)
        {
            yield return ("Cleared together", Figures.Gain(_other.Outcome.Surplus, _outcome.Surplus), "surplus, on the same bids");
        }
        else if (!IsInLotOrder && _other?.Outcome.Surplus > 0)
        {
            yield return ("Surplus gain", Figures.Gain(_outcome.Surplus, _other.Outcome.Surplus), "over per-item auctions");
        }
    }

    private string Money(decimal amount) => Figures.InCurrency(_style.Amount(amount), Market.Currency);

    private string Headline() => _outcome.Status switch
    {
        _ when _verification.IsOptimumOnlyClaimed => "The optimum is not confirmed.",
        ClearingStatus.Optimal => $"This is the best allocation{(_verification.ProvesOptimal ? "" : ", by the solver's own search")}.",
        ClearingStatus.SurplusOptimal => "The surplus is the most possible, but another allocation may raise more revenue with it.",
        ClearingStatus.Feasible => $"The search ended early, with a bound of {_style.Amount(_outcome.Bound!.Value)} on the surplus.",
        ClearingStatus.Amended => "Amended after the close.",
        _ => "Cleared by a fixed rule.",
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
            _verification.Checks.Select(check => new[] { ResultWording.Of(check), check.Passed ? "Passed" : "Failed", ResultWording.RuleOf(check) }));
    }
}
