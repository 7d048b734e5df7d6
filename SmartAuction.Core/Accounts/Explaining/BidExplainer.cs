using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Puts each bid's result into words.</summary>
internal sealed class BidExplainer(Ledger ledger, AmountStyle style)
{
    private readonly MarketData _market = ledger.Market;
    private readonly BidJudge _judge = new(ledger, style);
    private readonly PriceExplainer _prices = new(ledger, style);
    private readonly Lazy<Dictionary<int, decimal>> _lowestPrices = new(() =>
        ledger.Wins.GroupBy(win => ledger.Market.BidItem[win.Bid]).ToDictionary(item => item.Key, item => item.Min(ledger.Prices.PriceOf)));

    // Where a winner pays less than their bid, the bid stays their secret.
    private readonly bool _areBidsPaid = ledger.Outcome.Payment == PaymentRule.FirstPrice;

    public BidResultKind ResultOf(int bid) => _judge.ResultOf(bid);

    /// <summary>What keeps further units from a bid; null if it is filled or no more were offered.</summary>
    public BidResultKind? ObstacleTo(int bid) => ledger.UnitsWon[bid] == 0 ? ResultOf(bid)
        : ledger.UnitsWon[bid] < _market.MostUnitsOf(bid) ? _judge.WhyNoMore(bid)
        : null;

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
            Explanation = ledger.UnitsWon[bid] > 0
                ? Win(bid, result) + _prices.Explain(bid)
                : style.Write($"The bid of {ledger.AmountOf(bid)} {Loss(bid, result)}.") + (result == BidResultKind.Outbid ? LimitToo(bid) : ""),
        };
    }

    private int OfferedFor(int bid) => _market.OfferedOf(_market.BidItem[bid]);

    private string Win(int bid, BidResultKind result)
    {
        string wanted = Wording.Count(_market.WantedBy(bid), "unit");
        string terms = style.Write($"with the bid of {ledger.AmountOf(bid)}, against a reserve of {ledger.ReserveOf(bid)}");
        return result == BidResultKind.PartlyWon ? $"Won {Wording.Number(ledger.UnitsWon[bid])} of {wanted} {terms}. {Shortfall(bid)}."
            : OfferedFor(bid) > 1 ? $"Won {wanted} {terms}."
            : $"Won {terms}.";
    }

    private string Shortfall(int bid) => ledger.UnitsWon[bid] == OfferedFor(bid) ? "No more were offered" : _judge.WhyNoMore(bid) switch
    {
        BidResultKind.NotSubmitted => $"No more were submitted, because {_judge.Limits.Describe(bid)}",
        BidResultKind.Outbid => "The other units went to higher bids"
            + (_areBidsPaid ? style.Write($", the lowest of which was {RivalAmount(bid)}") : "")
            + (_judge.Limits.DescribeAny(bid) is { } limit ? $". There was no room for more anyway, because {limit}" : ""),
        BidResultKind.LostTie => $"For the rest it tied with another winning bid, and {TieRule(bid)}",
        _ => $"It won no more, because {_judge.Limits.Describe(bid)}",
    };

    private string Loss(int bid, BidResultKind result) => result switch
    {
        BidResultKind.BelowReserve => ShortOfReserve(bid),
        BidResultKind.OverBudget => style.Write($"is more than the buyer's whole budget of {_market.Amount(_market.Budget[_market.BidBuyer[bid]])}"),
        BidResultKind.NotSubmitted => $"was not submitted, because {_judge.Limits.Describe(bid)}; {FateOfItem(bid)}",
        BidResultKind.Outbid when !_areBidsPaid => $"lost to {(OfferedFor(bid) > 1 ? "higher bids" : "a higher bid")}; {FateOfItem(bid)}",
        BidResultKind.Outbid when OfferedFor(bid) > 1 => style.Write($"lost to higher bids, the lowest of which was {RivalAmount(bid)}"),
        BidResultKind.Outbid => style.Write($"lost to a higher bid of {RivalAmount(bid)}"),
        BidResultKind.LostTie => $"tied with the {(OfferedFor(bid) > 1 ? "lowest " : "")}winning bid, and {TieRule(bid)}",
        _ => $"did not win, because {_judge.Limits.Describe(bid)}; {FateOfItem(bid)}",
    };

    // "Outbid" alone would suggest that a little more would have won.
    private string LimitToo(int bid) =>
        _judge.Limits.DescribeAny(bid) is { } limit ? $" There was no room for it anyway, because {limit}."
        : _judge.Limits.DescribeRaised(bid, _market.BidAmount[_judge.LastRivalOf(bid)] + 1) is { } raised
            ? $" There was no room to outbid the winner, because {raised}."
            : "";

    private decimal RivalAmount(int bid) => ledger.AmountOf(_judge.LastRivalOf(bid));

    private string TieRule(int bid) => (ledger.Outcome.Mechanism, ledger.Outcome.Options) switch
    {
        (_, { TieBreak: TieBreakRule.Earliest }) => _market.BidTime?[bid] == _market.BidTime?[_judge.LastRivalOf(bid)]
            ? "the tie went to the bid in the earlier row"
            : "the tie went to the bid that was placed earlier",
        (Mechanism.PAB, { TieBreakSeed: int seed }) => style.Write($"as either winner gives the same totals, the lottery with seed {seed} settled it"),
        (Mechanism.PAB, _) => "as either winner gives the same totals, the order of the market's rows settled it",
        (_, { TieBreakSeed: int seed }) => style.Write($"the lottery with seed {seed} put the other buyer first"),
        _ => "the tie went to the buyer who is listed earlier",
    };

    private string ShortOfReserve(int bid)
    {
        decimal reserve = ledger.ReserveOf(bid);
        if (ledger.AmountOf(bid) < reserve)
        {
            return style.Write($"is under the reserve of {reserve}");
        }

        int units = ledger.Terms.NetsReserve(bid, 1) ? OfferedFor(bid) : 1;
        decimal commission = ledger.Terms.CommissionOn(ledger.AmountOf(bid) * units);
        string nets = style.Write($"would net the seller {(ledger.AmountOf(bid) * units) - commission} after a commission of {commission}");
        return units == 1
            ? style.Write($"{nets}, which is under the reserve of {reserve}")
            : style.Write($"{nets} on all {Wording.Count(units, "unit")} offered, which is under the reserve of {reserve} for each");
    }

    private string FateOfItem(int bid)
    {
        int item = _market.BidItem[bid];
        int rival = _judge.LastRivalOf(bid);
        return rival == Ledger.None ? "the item was not sold"
            : OfferedFor(bid) > 1 ? style.Write($"{UnitsSold(item)} sold, for {_lowestPrices.Value[item]} or more each")
            : _market.BidAmount[rival] == _market.BidAmount[bid] ? "the item went to an equal bid"
            : style.Write($"the item sold for {ledger.PriceOf(rival)}");
    }

    private string UnitsSold(int item) => $"{Wording.Number(ledger.UnitsSold[item])} of the {Wording.Count(_market.OfferedOf(item), "unit")}";
}
