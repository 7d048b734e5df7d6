using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// What it would have taken for a losing bid to win under PAB. Both answers are measured against the market's optimum,
/// which is searched for first unless the solver has just proven the outcome to be it.
/// </summary>
internal sealed class LossDetails
{
    private readonly MarketData _market;
    private readonly Deadline _deadline;
    private readonly WhatIf _whatIf;
    private readonly Lazy<decimal?> _optimum;

    public LossDetails(Ledger ledger, Deadline deadline)
    {
        AuctionOutcome outcome = ledger.Outcome;
        _market = ledger.Market;
        _deadline = deadline;
        ClearingTask task = ClearingTask.For(_market, outcome.Options, ledger.Cancellation);
        _whatIf = new WhatIf(task, Winners.From(_market, ledger.UnitsWon), outcome.ItemPrices, deadline);
        _optimum = new(() => outcome.IsFromFile || outcome.Status == ClearingStatus.Feasible ? Proven(_whatIf.Optimum) : outcome.Surplus);
    }

    public BidResult AddTo(BidResult loss, int bid)
    {
        if (_deadline.HasPassed)
        {
            return loss with { AreDetailsProven = false };
        }

        decimal? optimum = _optimum.Value;
        WhatIfResult winning = _whatIf.SurplusWhere(new BidCondition(bid, _market.BidAmount[bid], 1, _market.MostUnitsOf(bid)));
        (long? amount, bool isAmountProven) = _whatIf.LeastWinningAmount(bid);
        return loss with
        {
            SurplusLost = optimum - Proven(winning),
            BidToWin = isAmountProven && amount is long least ? _market.Amount(least) : null,
            AreDetailsProven = isAmountProven && winning.IsProven && (winning.Surplus is null || optimum is not null),
        };
    }

    private decimal? Proven(WhatIfResult result) => result is { IsProven: true, Surplus: Int128 surplus } ? _market.Amount(surplus) : null;
}
