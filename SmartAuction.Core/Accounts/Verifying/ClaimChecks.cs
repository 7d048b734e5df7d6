using SmartAuction.Clearing;

namespace SmartAuction.Accounts;

/// <summary>Checks what an outcome says about itself.</summary>
internal static class ClaimChecks
{
    public static OutcomeCheck Integrity(AuctionOutcome outcome)
    {
        OutcomeCheck check = new("Integrity", "No part differs from a digest saved with it.");
        foreach (string part in outcome.AlteredParts)
        {
            check.Fail($"The saved file was altered: its part '{part}' no longer matches its digest.");
        }

        return check;
    }

    public static OutcomeCheck Totals(Ledger ledger)
    {
        OutcomeCheck check = new("Totals", "The totals are those of the winning bids.");
        AuctionOutcome outcome = ledger.Outcome;
        Compare("trade count", outcome.TradeCount, outcome.Trades.Count);
        Compare("unit count", outcome.UnitCount, ledger.Wins.Sum(win => (long)win.Units));
        Compare("surplus", outcome.Surplus, ledger.Wins.Sum(win => (ledger.AmountOf(win.Bid) - ledger.ReserveOf(win.Bid)) * win.Units));
        Compare("revenue", outcome.Revenue, ledger.Wins.Sum(ledger.TotalOf));
        Compare("commission", outcome.Commission, ledger.Wins.Sum(ledger.CommissionOf));
        return check;

        void Compare(string total, decimal claimed, decimal actual)
        {
            if (claimed != actual)
            {
                check.Fail($"The total {total} is given as {claimed}, but the winning bids give {actual}.");
            }
        }
    }

    public static OutcomeCheck Bound(AuctionOutcome outcome)
    {
        OutcomeCheck check = new("Bound", "The mechanism, the status and the bound agree.");
        bool exact = outcome.Mechanism == Mechanism.PAB;
        if (!Enum.IsDefined(outcome.Mechanism) || !Enum.IsDefined(outcome.Status) || exact == (outcome.Status == ClearingStatus.Heuristic))
        {
            check.Fail($"The status is given as {outcome.Status}, which {outcome.Mechanism} never gives.");
        }

        if (outcome.Status == ClearingStatus.Amended)
        {
            check.Fail($"The status is given as Amended, but no amendment led to it.");
        }

        if (outcome.Payment == PaymentRule.Vcg ? outcome is { ArePaymentsProven: true, Status: ClearingStatus.Feasible } : !outcome.ArePaymentsProven)
        {
            string claim = outcome.ArePaymentsProven ? "proven" : "not proven";
            check.Fail($"The payments are given as {claim}, which {outcome.Payment} with the status {outcome.Status} never gives.");
        }

        if (!exact)
        {
            if (outcome.Bound is not null || outcome.ItemPrices.Count > 0)
            {
                check.Fail($"The outcome has a bound or item prices, which {outcome.Mechanism} never gives.");
            }
        }
        else if (outcome.Bound is not decimal bound)
        {
            check.Fail($"The outcome has no bound, which PAB always gives.");
        }
        else if (bound < outcome.Surplus)
        {
            check.Fail($"The bound of {bound} is under the surplus of {outcome.Surplus}.");
        }
        else if (bound != outcome.Surplus && outcome.Status is ClearingStatus.Optimal or ClearingStatus.SurplusOptimal)
        {
            check.Fail($"The status is {outcome.Status}, but the bound of {bound} is above the surplus of {outcome.Surplus}.");
        }

        return check;
    }
}
