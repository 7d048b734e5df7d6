using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Accounts;

/// <summary>Puts each bid's result into words.</summary>
internal sealed class BidExplainer(Ledger ledger)
{
    private readonly MarketData _market = ledger.Market;
    private readonly BidJudge _judge = new(ledger);

    public BidResultKind ResultOf(int bid) => _judge.ResultOf(bid);

    public BidResult Explain(int bid)
    {
        BidResultKind result = ResultOf(bid);
        return new BidResult
        {
            Buyer = ledger.BuyerOf(bid),
            Item = ledger.ItemOf(bid),
            Bid = ledger.AmountOf(bid),
            Result = result,
            UnitsWanted = _market.WantedBy(bid),
            UnitsWon = ledger.UnitsWon[bid],
            Explanation = ledger.UnitsWon[bid] > 0 ? Win(bid, result) : Invariant($"The bid of {ledger.AmountOf(bid)} {Loss(bid, result)}."),
        };
    }

    private int OfferedFor(int bid) => _market.OfferedOf(_market.BidItem[bid]);

    private string Win(int bid, BidResultKind result)
    {
        string wanted = Wording.Count(_market.WantedBy(bid), "unit");
        string terms = Invariant($"with the bid of {ledger.AmountOf(bid)}, against a reserve of {ledger.ReserveOf(bid)}");
        return result == BidResultKind.PartlyWon ? $"Won {Wording.Number(ledger.UnitsWon[bid])} of {wanted} {terms}. {Shortfall(bid)}."
            : OfferedFor(bid) > 1 ? $"Won {wanted} {terms}."
            : $"Won {terms}.";
    }

    private string Shortfall(int bid) => ledger.UnitsWon[bid] == OfferedFor(bid) ? "No more were offered" : _judge.WhyNoMore(bid) switch
    {
        BidResultKind.NotSubmitted => $"No more were submitted, because {_judge.Limits.Describe(bid)}",
        BidResultKind.Outbid => Invariant($"The other units went to higher bids, the lowest of which was {RivalAmount(bid)}"),
        BidResultKind.LostTie => $"For the rest it tied with another winning bid, and {TieRule(bid)}",
        _ => $"It won no more, because {_judge.Limits.Describe(bid)}",
    };

    private string Loss(int bid, BidResultKind result) => result switch
    {
        BidResultKind.BelowReserve => ShortOfReserve(bid),
        BidResultKind.OverBudget => Invariant($"is more than the buyer's whole budget of {_market.Amount(_market.Budget[_market.BidBuyer[bid]])}"),
        BidResultKind.NotSubmitted => $"was not submitted, because {_judge.Limits.Describe(bid)}; {FateOfItem(bid)}",
        BidResultKind.Outbid when OfferedFor(bid) > 1 => Invariant($"lost to higher bids, the lowest of which was {RivalAmount(bid)}"),
        BidResultKind.Outbid => Invariant($"lost to a higher bid of {RivalAmount(bid)}"),
        BidResultKind.LostTie => $"tied with the {(OfferedFor(bid) > 1 ? "lowest " : "")}winning bid, and {TieRule(bid)}",
        _ => $"did not win, because {_judge.Limits.Describe(bid)}; {FateOfItem(bid)}",
    };

    private decimal RivalAmount(int bid) => ledger.AmountOf(_judge.LastRivalOf(bid));

    private string TieRule(int bid) => (ledger.Outcome.Mechanism, ledger.Outcome.Options) switch
    {
        (_, { TieBreak: TieBreakRule.Earliest }) => _market.BidTime?[bid] == _market.BidTime?[_judge.LastRivalOf(bid)]
            ? "the tie went to the bid in the earlier row"
            : "the tie went to the bid that was placed earlier",
        (Mechanism.PAB, { TieBreakSeed: int seed }) => Invariant($"as either winner gives the same totals, the lottery with seed {seed} settled it"),
        (Mechanism.PAB, _) => "as either winner gives the same totals, the order of the market's rows settled it",
        (_, { TieBreakSeed: int seed }) => Invariant($"the lottery with seed {seed} put the other buyer first"),
        _ => "the tie went to the buyer who is listed earlier",
    };

    private string ShortOfReserve(int bid)
    {
        decimal reserve = ledger.ReserveOf(bid);
        if (ledger.AmountOf(bid) < reserve)
        {
            return Invariant($"is under the reserve of {reserve}");
        }

        int units = ledger.Terms.NetsReserve(bid, 1) ? OfferedFor(bid) : 1;
        decimal commission = ledger.Terms.CommissionOn((Int128)_market.BidAmount[bid] * units);
        string nets = Invariant($"would net the seller {(ledger.AmountOf(bid) * units) - commission} after a commission of {commission}");
        return units == 1
            ? Invariant($"{nets}, which is under the reserve of {reserve}")
            : Invariant($"{nets} on all {Wording.Count(units, "unit")} offered, which is under the reserve of {reserve} for each");
    }

    private string FateOfItem(int bid)
    {
        int item = _market.BidItem[bid];
        int rival = _judge.LastRivalOf(bid);
        return rival == Ledger.None ? "the item was not sold"
            : OfferedFor(bid) > 1 ? Invariant($"{UnitsSold(item)} sold, for {ledger.PriceOf(rival)} or more each")
            : _market.BidAmount[rival] == _market.BidAmount[bid] ? "the item went to an equal bid"
            : Invariant($"the item sold for {ledger.PriceOf(rival)}");
    }

    private string UnitsSold(int item) => $"{Wording.Number(ledger.UnitsSold[item])} of the {Wording.Count(_market.OfferedOf(item), "unit")}";
}
