using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Accounts;

/// <summary>
/// Says which of a buyer's limits leave no room for one more unit of a bid, and what used them up. That is the buyer's wins,
/// or under ParallelFP what they had submitted when the bid's turn ended.
/// </summary>
internal sealed class BuyerLimits
{
    private const int MostBidsNamed = 5;

    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly bool _areSubmissions;
    private readonly int[] _units;
    private readonly Commitments _byBuyer;
    private readonly Commitments _byGroup;

    public BuyerLimits(Ledger ledger, ClearingTask task, int[]? submitted)
    {
        _ledger = ledger;
        _market = ledger.Market;
        _areSubmissions = submitted is not null;
        _units = submitted ?? ledger.UnitsWon;
        Comparison<int> order = _areSubmissions ? (first, second) => Submissions.Compare(task, first, second) : LargestFirst;
        _byBuyer = new Commitments(ledger, _units, order, _market.BidBuyer, _market.BuyerCount);
        _byGroup = new Commitments(ledger, _units, order, _market.BidGroup ?? [], _market.GroupCap.Length);
    }

    private string Verb => _areSubmissions ? "first submitting bids on" : "winning";

    /// <summary>The result of a bid that only a limit stopped.</summary>
    public BidResultKind ResultOf(int bid) =>
        GroupIsFull(bid) ? BidResultKind.GroupFull : CapIsReached(bid) ? BidResultKind.CapReached : BidResultKind.BudgetExhausted;

    /// <summary>A clause with every limit that stops the bid.</summary>
    public string Describe(int bid) => string.Join(", and ", new[] { DescribeGroup(bid), DescribeCapAndBudget(bid) }.OfType<string>());

    private int LargestFirst(int first, int second) =>
        (_market.BidAmount[second] * _units[second], first).CompareTo((_market.BidAmount[first] * _units[first], second));

    private Commitments.Held HeldByBuyer(int bid) => _byBuyer.Of(_market.BidBuyer[bid], _areSubmissions ? bid : null);

    private Commitments.Held HeldInGroup(int bid) => _byGroup.Of(_market.GroupOf(bid), _areSubmissions ? bid : null);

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
            : $"its group '{label}' reached its cap of {Wording.Count(held.Count, "bid")} after {Verb} {Name(held, total: null)}";
    }

    private string? DescribeCapAndBudget(int bid)
    {
        int cap = _market.Cap[_market.BidBuyer[bid]];
        long budget = _market.Budget[_market.BidBuyer[bid]];
        string capInWords = Wording.Count(cap, Wording.UnitNoun(_market));
        if (cap == 0)
        {
            return $"the buyer's cap is {capInWords}";
        }

        Commitments.Held held = HeldByBuyer(bid);
        List<string> limits = CapIsReached(bid) ? [$"reached their cap of {capInWords}"] : [];
        if (budget != MarketData.NoBudget && held.Amount + _market.BidAmount[bid] > budget)
        {
            limits.Add(Invariant($"had only {_market.Amount(budget - held.Amount)} left of their budget of {_market.Amount(budget)}"));
        }

        return limits.Count == 0 ? null : $"the buyer {Wording.List(limits)} after {Verb} {Name(held.Bids, held.Amount)}";
    }

    private string Name(ArraySegment<int> bids, Int128? total)
    {
        List<string> names = [];
        foreach (int bid in bids.Take(MostBidsNamed))
        {
            string units = _units[bid] == 1 ? "" : $"{Wording.Count(_units[bid], "unit")} at ";
            names.Add(Invariant($"'{_ledger.ItemOf(bid)}' ({units}{_ledger.AmountOf(bid)})"));
            total -= (Int128)_market.BidAmount[bid] * _units[bid];
        }

        if (bids.Count > MostBidsNamed)
        {
            string inAll = total is Int128 rest ? Invariant($" ({_market.Amount(rest)} in all)") : "";
            names.Add(Wording.Count(bids.Count - MostBidsNamed, "more item") + inAll);
        }

        return Wording.List(names);
    }
}
