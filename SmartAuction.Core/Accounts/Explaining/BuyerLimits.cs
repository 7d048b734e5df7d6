using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// Says which of a buyer's limits leave no room for one more unit of a bid, and what used them up. That is the buyer's wins;
/// under Sequential, those up to the bid's item; and under ParallelFP, what they had submitted when the bid's turn ended.
/// </summary>
internal sealed class BuyerLimits
{
    private const int MostBidsNamed = 5;

    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly AmountStyle _style;
    private readonly bool _areSubmissions;
    private readonly bool _isInLotOrder;
    private readonly int[] _units;
    private readonly Comparison<int> _order;
    private readonly Commitments _byBuyer;
    private readonly Commitments _byGroup;

    public BuyerLimits(Ledger ledger, ClearingTask task, AmountStyle style)
    {
        _style = style;
        _ledger = ledger;
        _market = ledger.Market;
        _areSubmissions = ledger.Outcome.Mechanism == Mechanism.ParallelFP;
        _isInLotOrder = ledger.Outcome.Mechanism == Mechanism.Sequential;
        _units = _areSubmissions ? ledger.UnitsInPlay! : ledger.UnitsWon;
        _order = _areSubmissions ? (first, second) => Submissions.Compare(task, first, second)
            : _isInLotOrder ? (first, second) => _market.BidItem[first] - _market.BidItem[second]
            : LargestFirst;
        _byBuyer = new Commitments(ledger, _units, bid => ChargeFor(bid) * _units[bid], _order, _market.BidBuyer, _market.BuyerCount);
        _byGroup = new Commitments(ledger, _units, _ => 0, _order, _market.BidGroup ?? [], _market.GroupCap.Length);
    }

    private string Verb => _areSubmissions ? "first submitting bids on" : "winning";

    /// <summary>The result of a bid that only a limit stopped.</summary>
    public BidResultKind ResultOf(int bid) =>
        GroupIsFull(bid) ? BidResultKind.GroupFull : CapIsReached(bid) ? BidResultKind.CapReached : BidResultKind.BudgetExhausted;

    /// <summary>A clause with every limit that stops the bid.</summary>
    public string Describe(int bid) => string.Join(", and ", new[] { DescribeGroup(bid), DescribeCapAndBudget(bid) }.OfType<string>());

    /// <summary>A clause with the limits that would stop a bid which was not outbid; null if there are none.</summary>
    public string? DescribeAny(int bid) => _ledger.CouldTakeMore(bid) ? null : Describe(bid);

    /// <summary>For a bid that has room and won nothing, a clause if the budget has none for it at a higher amount; else null.</summary>
    public string? DescribeRaised(int bid, long amount)
    {
        int buyer = _market.BidBuyer[bid];
        if (amount > _market.Budget[buyer])
        {
            return _style.Write($"the buyer's whole budget is {_market.Amount(_market.Budget[buyer])}");
        }

        // A raised bid would be submitted sooner.
        Commitments.Held held = _areSubmissions ? _byBuyer.Of(buyer, other => _market.BidAmount[other] > amount) : HeldByBuyer(bid);
        return DescribeBudget(buyer, held, amount) is { } limit ? $"the buyer {limit} after {Verb} {Name(held.Bids, held.Amount, bid)}" : null;
    }

    // In lot order, a bid's own units must fit at the bid, because their price is not yet known.
    private decimal ChargeFor(int bid, int atTurnOf = Ledger.None) =>
        _isInLotOrder && bid != atTurnOf ? _ledger.PriceOf(bid) : _ledger.AmountOf(bid);

    private int LargestFirst(int first, int second) =>
        (_market.BidAmount[second] * _units[second], first).CompareTo((_market.BidAmount[first] * _units[first], second));

    private Func<int, bool> CountsAgainst(int bid) => other => !(_areSubmissions || _isInLotOrder) || _order(other, bid) <= 0;

    private Commitments.Held HeldByBuyer(int bid)
    {
        Commitments.Held held = _byBuyer.Of(_market.BidBuyer[bid], CountsAgainst(bid));
        return _units[bid] == 0 ? held : held with { Amount = held.Amount + ((ChargeFor(bid, bid) - ChargeFor(bid)) * _units[bid]) };
    }

    private Commitments.Held HeldInGroup(int bid) => _byGroup.Of(_market.GroupOf(bid), CountsAgainst(bid));

    private bool CapIsReached(int bid) => _market.Cap[_market.BidBuyer[bid]] is var cap and not MarketData.NoCap && HeldByBuyer(bid).Units >= cap;

    private bool GroupIsFull(int bid) =>
        _market.GroupOf(bid) is var group and not MarketData.NoGroup && _units[bid] == 0 && HeldInGroup(bid).Bids.Count >= _market.GroupCap[group];

    private string? DescribeGroup(int bid)
    {
        if (!GroupIsFull(bid))
        {
            return null;
        }

        string label = _market.GroupIds[_market.GroupOf(bid)];
        ArraySegment<int> held = HeldInGroup(bid).Bids;
        return held.Count == 0
            ? $"the cap of its group '{label}' is 0 bids"
            : $"its group '{label}' reached its cap of {Wording.Count(held.Count, "bid")} after {Verb} {Name(held, total: null, bid)}";
    }

    private string? DescribeCapAndBudget(int bid)
    {
        int cap = _market.Cap[_market.BidBuyer[bid]];
        string capInWords = Wording.Count(cap, Wording.UnitNoun(_market));
        if (cap == 0)
        {
            return $"the buyer's cap is {capInWords}";
        }

        Commitments.Held held = HeldByBuyer(bid);
        List<string> limits = CapIsReached(bid) ? [$"reached their cap of {capInWords}"] : [];
        if (DescribeBudget(_market.BidBuyer[bid], held, _market.BidAmount[bid]) is { } budget)
        {
            limits.Add(budget);
        }

        return limits.Count == 0 ? null : $"the buyer {Wording.List(limits)} after {Verb} {Name(held.Bids, held.Amount, bid)}";
    }

    private string? DescribeBudget(int buyer, Commitments.Held held, long amount)
    {
        decimal budget = _market.Amount(_market.Budget[buyer]);
        return _market.Budget[buyer] != MarketData.NoBudget && held.Amount + _market.Amount(amount) > budget
            ? _style.Write($"had only {Coins.Tidy(budget - held.Amount, _market)} left of their budget of {budget}")
            : null;
    }

    private string Name(ArraySegment<int> bids, decimal? total, int atTurnOf)
    {
        List<string> names = [];
        foreach (int bid in bids.Take(MostBidsNamed))
        {
            string units = _units[bid] == 1 ? "" : $"{Wording.Count(_units[bid], "unit")} at ";
            names.Add(_style.Write($"'{_ledger.ItemOf(bid)}' ({units}{ChargeFor(bid, atTurnOf)})"));
            total -= ChargeFor(bid, atTurnOf) * _units[bid];
        }

        if (bids.Count > MostBidsNamed)
        {
            string inAll = total is decimal rest ? _style.Write($" ({Coins.Tidy(rest, _market)} in all)") : "";
            names.Add(Wording.Count(bids.Count - MostBidsNamed, "more item") + inAll);
        }

        return Wording.List(names);
    }
}
