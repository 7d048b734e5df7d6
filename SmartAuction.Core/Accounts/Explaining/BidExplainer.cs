using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Accounts;

/// <summary>
/// Finds each bid's result in a valid outcome and puts it into words. No bid is left without a reason: PAB and GSFP
/// keep no item from a better bid whose buyer has room, and ParallelFP sells each item to its best submitted bid.
/// </summary>
internal sealed class BidExplainer
{
    private const int MostBidsNamed = 5;

    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly AuctionOutcome _outcome;
    private readonly int[] _buyerRank;
    private readonly bool[]? _submitted;
    private readonly Commitments _commitments;

    public BidExplainer(Ledger ledger)
    {
        (_ledger, _market, _outcome) = (ledger, ledger.Market, ledger.Outcome);
        RequireTheMechanismsOwnWinners();
        ClearingTask task = ClearingTask.For(_market, _outcome.Options, ledger.Cancellation);
        _buyerRank = task.Ties.BuyerRank;
        _submitted = _outcome.Mechanism == Mechanism.ParallelFP ? Array.ConvertAll(Submissions.Of(task), units => units > 0) : null;
        IEnumerable<int> committed = _submitted is null ? ledger.WinningBids : Enumerable.Range(0, _market.BidCount).Where(bid => _submitted[bid]);
        _commitments = new Commitments(_market, [.. committed], ledger.Cancellation);
    }

    public BidResultKind ResultOf(int bid)
    {
        int winner = WinnerOver(bid);
        int buyer = _market.BidBuyer[bid];
        long amount = _market.BidAmount[bid];
        return winner == bid ? BidResultKind.Won
            : !_ledger.Terms.MeetsReserve(bid) ? BidResultKind.BelowReserve
            : amount > _market.Budget[buyer] ? BidResultKind.OverBudget
            : _submitted?[bid] == false ? BidResultKind.NotSubmitted
            : winner != Ledger.None && _market.BidAmount[winner] > amount ? BidResultKind.Outbid
            : winner != Ledger.None && _market.BidAmount[winner] == amount && TieRuleDecided(bid, winner) ? BidResultKind.LostTie
            : _ledger.CapIsReached(buyer) ? BidResultKind.CapReached
            : BidResultKind.BudgetExhausted;
    }

    public BidResult Explain(int bid)
    {
        BidResultKind result = ResultOf(bid);
        decimal amount = _ledger.AmountOf(bid);
        string explanation = result switch
        {
            BidResultKind.Won => Invariant($"Won with the bid of {amount}, against a reserve of {_ledger.ReserveOf(bid)}."),
            BidResultKind.BelowReserve => Invariant($"The bid of {amount} {ShortOfReserve(bid)}."),
            BidResultKind.OverBudget => Invariant($"The bid of {amount} is more than the buyer's whole budget of {_market.Amount(_market.Budget[_market.BidBuyer[bid]])}."),
            BidResultKind.NotSubmitted => Invariant($"The bid of {amount} was not submitted, because {LimitBeforeSubmitting(bid)}; {FateOfItem(bid)}."),
            BidResultKind.Outbid => Invariant($"The bid of {amount} lost to a higher bid of {_ledger.AmountOf(WinnerOver(bid))}."),
            BidResultKind.LostTie => Invariant($"The bid of {amount} tied with the winning bid, and {TieRule()}."),
            _ => Invariant($"The bid of {amount} did not win, because {LimitAfterWins(bid)}; {FateOfItem(bid)}."),
        };
        return new BidResult { Buyer = _ledger.BuyerOf(bid), Item = _ledger.ItemOf(bid), Bid = amount, Result = result, Explanation = explanation };
    }

    // The reasons cite the greedy rules' steps, and a file can hold feasible trades that those steps never gave.
    private void RequireTheMechanismsOwnWinners()
    {
        if (_outcome.Mechanism != Mechanism.PAB
            && !ClearingHouse.Clear(_outcome.Instance, _outcome.Mechanism, _outcome.Options, null, _ledger.Cancellation).Winners.Bids.SequenceEqual(_ledger.WinningBids))
        {
            throw OutcomeVerifier.Refusal(_outcome, $"Its winners are not those that {_outcome.Mechanism} gives for this market.");
        }
    }

    private int WinnerOver(int bid) => _ledger.WinningBid[_market.BidItem[bid]];

    // The greedy rules meet equal bids in buyer order, so a buyer who came first and lost was stopped by a limit.
    private bool TieRuleDecided(int bid, int winner) => _outcome.Mechanism == Mechanism.PAB
        ? _ledger.HasRoomFor(bid)
        : _buyerRank[_market.BidBuyer[winner]] < _buyerRank[_market.BidBuyer[bid]];

    private string TieRule() => (_outcome.Mechanism, _outcome.Options.TieBreakSeed) switch
    {
        (Mechanism.PAB, int seed) => Invariant($"as either winner gives the same totals, the lottery with seed {seed} settled it"),
        (Mechanism.PAB, null) => "as either winner gives the same totals, the order of the market's rows settled it",
        (_, int seed) => Invariant($"the lottery with seed {seed} put the other buyer first"),
        _ => "the tie went to the buyer who is listed earlier",
    };

    private string ShortOfReserve(int bid)
    {
        decimal reserve = _ledger.ReserveOf(bid);
        decimal commission = _ledger.Terms.CommissionOn(bid);
        return _ledger.AmountOf(bid) < reserve
            ? Invariant($"is under the reserve of {reserve}")
            : Invariant($"would net the seller {_ledger.AmountOf(bid) - commission} after a commission of {commission}, which is under the reserve of {reserve}");
    }

    private string FateOfItem(int bid)
    {
        int winner = WinnerOver(bid);
        return winner == Ledger.None ? "the item was not sold"
            : _market.BidAmount[winner] == _market.BidAmount[bid] ? "the item went to an equal bid"
            : Invariant($"the item sold for {_ledger.AmountOf(winner)}");
    }

    private string LimitAfterWins(int bid) => Limit(bid, atLeast: 0, "winning");

    // Stage 1 goes from the highest bid down, and once it skips a bid it skips every equal one after it.
    private string LimitBeforeSubmitting(int bid) => Limit(bid, _market.BidAmount[bid], "first submitting bids on");

    private string Limit(int bid, long atLeast, string how)
    {
        int buyer = _market.BidBuyer[bid];
        (int cap, long budget) = (_market.Cap[buyer], _market.Budget[buyer]);
        ReadOnlySpan<int> held = _commitments.Of(buyer, atLeast, out Int128 total);
        if (cap == 0)
        {
            return "the buyer's cap is 0 items";
        }

        List<string> limits = [];
        if (held.Length >= cap)
        {
            limits.Add($"reached their cap of {Wording.Count(cap, "item")}");
        }

        if (budget != MarketData.NoBudget && total + _market.BidAmount[bid] > budget)
        {
            limits.Add(Invariant($"had only {_market.Amount(budget - total)} left of their budget of {_market.Amount(budget)}"));
        }

        return $"the buyer {Wording.List(limits)} after {how} {Name(held, total)}";
    }

    private string Name(ReadOnlySpan<int> bids, Int128 total)
    {
        List<string> names = [];
        foreach (int bid in bids[..Math.Min(bids.Length, MostBidsNamed)])
        {
            names.Add(Invariant($"'{_ledger.ItemOf(bid)}' ({_ledger.AmountOf(bid)})"));
            total -= _market.BidAmount[bid];
        }

        if (bids.Length > MostBidsNamed)
        {
            names.Add(Invariant($"{Wording.Count(bids.Length - MostBidsNamed, "more item")} ({_market.Amount(total)} in all)"));
        }

        return Wording.List(names);
    }
}
