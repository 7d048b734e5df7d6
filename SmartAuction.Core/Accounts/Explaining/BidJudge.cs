using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// Finds each bid's result in a valid outcome. No bid is left without a reason: PAB and GSFP keep no unit from a better bid
/// whose buyer has room, and ParallelFP and Sequential sell each item down the bids in play.
/// </summary>
internal sealed class BidJudge
{
    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly ClearingTask _task;
    private readonly int[]? _submitted;

    // Each item's last two winners, by bid and then tie order.
    private readonly int[] _last;
    private readonly int[] _lastButOne;

    public BidJudge(Ledger ledger, AmountStyle style)
    {
        _ledger = ledger;
        _market = ledger.Market;
        RequireTheMechanismsOwnWinners(ledger);
        _task = ClearingTask.For(_market, ledger.Outcome.Options, ledger.Cancellation);
        _submitted = ledger.Outcome.Mechanism == Mechanism.ParallelFP ? ledger.UnitsInPlay : null;
        Limits = new BuyerLimits(ledger, _task, style);
        _last = [.. Enumerable.Repeat(Ledger.None, _market.ItemCount)];
        _lastButOne = [.. _last];
        Array.ForEach(ledger.Wins, win => Rank(win.Bid));
    }

    public BuyerLimits Limits { get; }

    public BidResultKind ResultOf(int bid) =>
        _ledger.UnitsWon[bid] == _market.WantedBy(bid) ? BidResultKind.Won
        : _ledger.UnitsWon[bid] > 0 ? BidResultKind.PartlyWon
        : !_ledger.Terms.MeetsReserve(bid) ? BidResultKind.BelowReserve
        : _market.BidAmount[bid] > _market.Budget[_market.BidBuyer[bid]] ? BidResultKind.OverBudget
        : WhyNoMore(bid);

    /// <summary>What kept one more unit from a bid that can trade, of an item that has more units than it won.</summary>
    public BidResultKind WhyNoMore(int bid)
    {
        if (_submitted?[bid] == _ledger.UnitsWon[bid])
        {
            return BidResultKind.NotSubmitted;
        }

        if (_ledger.UnitsLeft(_market.BidItem[bid]) > 0)
        {
            return Limits.ResultOf(bid);
        }

        int rival = LastRivalOf(bid);
        return _market.BidAmount[rival] > _market.BidAmount[bid] ? BidResultKind.Outbid
            : _market.BidAmount[rival] == _market.BidAmount[bid] && TieRuleDecided(bid, rival) ? BidResultKind.LostTie
            : Limits.ResultOf(bid);
    }

    /// <summary>The last of the other bids that won units of the bid's item, or <see cref="Ledger.None"/>.</summary>
    public int LastRivalOf(int bid) => _last[_market.BidItem[bid]] is var last && last != bid ? last : _lastButOne[_market.BidItem[bid]];

    // The reasons cite GSFP's steps, and a file can hold valid trades that those steps never gave.
    private static void RequireTheMechanismsOwnWinners(Ledger ledger)
    {
        AuctionOutcome outcome = ledger.Outcome;
        if (outcome.Mechanism == Mechanism.GSFP)
        {
            Winners own = ClearingHouse.Clear(outcome.Instance, outcome.Mechanism, outcome.Options, null, ledger.Cancellation).Winners;
            if (!own.SameAs(Winners.From(ledger.Market, ledger.UnitsWon)))
            {
                throw OutcomeVerifier.Refusal(outcome, $"Its winners are not those that {outcome.Mechanism} gives for this market.");
            }
        }
    }

    private void Rank(int winner)
    {
        int item = _market.BidItem[winner];
        bool ComesAfter(int other) => other == Ledger.None || _task.CompareOnItem(other, winner) < 0;
        if (ComesAfter(_last[item]))
        {
            _lastButOne[item] = _last[item];
            _last[item] = winner;
        }
        else if (ComesAfter(_lastButOne[item]))
        {
            _lastButOne[item] = winner;
        }
    }

    // GSFP meets equal bids in tie order, so a bid that came first and lost was stopped by a limit.
    private bool TieRuleDecided(int bid, int rival) =>
        _ledger.Outcome.Mechanism == Mechanism.GSFP ? _task.CompareOnItem(rival, bid) < 0 : _ledger.CouldTakeMore(bid);
}
