using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// What each win should cost, worked out apart from the code that clears. A VCG total takes a search to recompute,
/// so it is the outcome's own, brought within its floor and bid.
/// </summary>
internal sealed class PriceList(Ledger ledger)
{
    private readonly MarketData _market = ledger.Market;
    private readonly PaymentRule _rule = ledger.Outcome.Payment;

    // For each item, the two highest bids that could be a winner's runner-up.
    private readonly Dictionary<int, (int First, int Second)> _unfilled = [];

    /// <summary>Notes a possible runner-up. An item's second prices are right once all its bids have been considered.</summary>
    public void Consider(int bid, bool isInTheRunning)
    {
        int item = _market.BidItem[bid];
        if (_rule != PaymentRule.SecondPrice || !isInTheRunning || ledger.IsFilled(bid) || !ledger.Terms.MeetsReserve(bid))
        {
            return;
        }

        (int first, int second) = UnfilledOn(item);
        bool Tops(int other) => other == Ledger.None || _market.BidAmount[bid] > _market.BidAmount[other];
        _unfilled[item] = Tops(first) ? (bid, first) : Tops(second) ? (first, bid) : (first, second);
    }

    /// <summary>The bid that sets a winner's second price, or <see cref="Ledger.None"/>.</summary>
    public int RunnerUpOf(int winner)
    {
        (int first, int second) = UnfilledOn(_market.BidItem[winner]);
        return first == winner ? second : first;
    }

    public decimal FloorOf(int winner) => _market.Amount(ledger.Terms.FloorUnder(winner));

    /// <summary>For each unit.</summary>
    public decimal PriceOf(Win win) => _rule switch
    {
        PaymentRule.SecondPrice => Coins.Tidy(SecondPriceOf(win.Bid), _market),
        PaymentRule.Vcg => Coins.Tidy(Coins.Round(TotalOf(win) / win.Units, _market), _market),
        _ => ledger.AmountOf(win.Bid),
    };

    public decimal TotalOf(Win win) => _rule switch
    {
        PaymentRule.SecondPrice => Coins.Tidy(SecondPriceOf(win.Bid) * win.Units, _market),
        PaymentRule.Vcg => Coins.Tidy(Coins.Round(ClaimedWithinBounds(win), _market), _market),
        _ => _market.Amount(_market.BidAmount[win.Bid] * win.Units),
    };

    private (int First, int Second) UnfilledOn(int item) => _unfilled.GetValueOrDefault(item, (Ledger.None, Ledger.None));

    private decimal SecondPriceOf(int winner) => RunnerUpOf(winner) is var runnerUp and not Ledger.None
        ? Math.Min(ledger.AmountOf(winner), ledger.AmountOf(runnerUp) + ledger.Outcome.Options.Increment.StepAt(ledger.AmountOf(runnerUp)))
        : FloorOf(winner);

    private decimal ClaimedWithinBounds(Win win) =>
        Math.Clamp(ledger.Outcome.Trades[win.Row].Total, FloorOf(win.Bid) * win.Units, ledger.AmountOf(win.Bid) * win.Units);
}
