using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;

namespace SmartAuction.Accounts;

/// <summary>The checks of a valid outcome that may take a search. Alone of all checks, they rest on the solver.</summary>
internal sealed class ProofChecks(Ledger ledger, ClearingOptions limits, Deadline deadline, IProgress<ClearingProgress>? progress)
{
    public const string OptimumName = "Optimum";

    private const string MoreTime = "Raise -TimeLimitSeconds (0 for no limit).";

    private readonly AuctionOutcome _outcome = ledger.Outcome;

    /// <summary>Whether a check failed only because a search did not finish.</summary>
    public bool RanOutOfTime { get; private set; }

    private ClearingTask Task => ClearingTask.For(ledger.Market, _outcome.Options, ledger.Cancellation);

    public OutcomeCheck Optimum(PriceBound? bound)
    {
        bool isProvenByPrices = bound?.Amount == _outcome.Surplus;
        OutcomeCheck check = new(OptimumName, $"{(isProvenByPrices ? "The item prices show" : "Clearing again shows")} that none is better.");
        if (_outcome.Mechanism != Mechanism.PAB)
        {
            check.Fail($"{_outcome.Mechanism} does not look for the optimum, so it has no proof.");
        }
        else if (!isProvenByPrices)
        {
            ClearAgain(check);
        }

        return check;
    }

    public OutcomeCheck VcgPrices()
    {
        OutcomeCheck check = new("VcgPrices", "Each VCG price is recomputed exactly.");
        Winners winners = Winners.From(ledger.Market, ledger.UnitsWon);
        Allocation confirmed = new(winners, ClearingStatus.SurplusOptimal) { Bound = _outcome.Surplus, ItemPrices = _outcome.ItemPrices };
        Charges charges = new VcgPayments(Task, confirmed, deadline).Charge(limits.Threads, progress);
        if (!charges.AreProven)
        {
            RanOutOfTime = true;
            check.Fail($"The time limit ended the search for the VCG prices. {MoreTime}");
            return check;
        }

        foreach ((int bid, decimal total) in winners.Bids.Zip(charges.Totals!))
        {
            Win win = ledger.WinOf(bid);
            TradeChecks.Compare(check, _outcome.Trades[win.Row], "total", ledger.TotalOf(win), Coins.Tidy(total, ledger.Market));
        }

        return check;
    }

    private void ClearAgain(OutcomeCheck check)
    {
        Allocation allocation = new Pab(Task, limits, deadline, progress).Allocate();
        AuctionOutcome best = Billing.Bill(_outcome.Instance, Mechanism.PAB, limits, allocation, Charges.Bids, 0);
        decimal bids = ledger.Holdings.Charged.Sum();
        if (best.Surplus > _outcome.Surplus)
        {
            check.Fail($"The surplus of {_outcome.Surplus} is not the optimum: clearing again gives {best.Surplus}.");
        }
        else if (best.Bound != _outcome.Surplus)
        {
            RanOutOfTime = true;
            check.Fail($"The time limit ended the search with the optimum from {_outcome.Surplus} to {best.Bound}. {MoreTime}");
        }
        else if (_outcome.Status == ClearingStatus.Optimal
            && (best.Surplus, best.Revenue, best.UnitCount).CompareTo((_outcome.Surplus, bids, _outcome.UnitCount)) > 0)
        {
            string better = $"winning bids of {Wording.Amount(best.Revenue)} for {Wording.Count(best.UnitCount, "unit")}";
            check.Fail($"The status is given as Optimal, but clearing again gives the same surplus with {better}.");
        }
    }
}
