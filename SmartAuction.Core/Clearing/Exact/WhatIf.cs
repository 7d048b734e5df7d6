using System.Collections.Concurrent;
using SmartAuction.Clearing.Exact.Changes;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Answers "the same sale, with this changed", starting from an outcome's allocation and prices. It trusts neither:
/// they only make it quick. It may be asked from several threads at once. Amounts are in the market's unit.
/// </summary>
/// <remarks>The deadline gives unproven answers; only the task's cancellation throws.</remarks>
internal sealed class WhatIf
{
    private readonly ClearingTask _task;
    private readonly Winners _winners;
    private readonly Int128 _surplus;
    private readonly decimal[] _prices;
    private readonly Deadline _deadline;
    private readonly Lazy<WhatIfResult> _best;
    private readonly Lazy<Equilibrium?> _equilibrium;
    private readonly ConcurrentBag<Departures> _idle = [];
    private readonly ConcurrentDictionary<int, Answer> _kept = [];

    public WhatIf(ClearingTask task, Winners winners, IReadOnlyList<ItemPrice> itemPrices, Deadline deadline)
    {
        _task = task;
        _winners = winners;
        _surplus = winners.SurplusIn(task.Market);
        _prices = itemPrices.Count == task.Market.ItemCount ? [.. itemPrices.Select(row => row.Price)] : [];
        _deadline = deadline;
        _best = new(() => Solve(new ChangedSale(task.Market)).Result);
        _equilibrium = new(() => UnlessLate(() => Equilibrium.Of(task, winners, _prices, new WorkMeter(deadline))));
    }

    /// <summary>The most surplus of the sale as it is. It is searched for once.</summary>
    public WhatIfResult Optimum => _best.Value;

    private MarketData Market => _task.Market;

    /// <summary>The most surplus if a buyer had not bid.</summary>
    public WhatIfResult SurplusWithout(int buyer)
    {
        if (_equilibrium.Value is { } start)
        {
            Departures departures = _idle.TryTake(out Departures? idle) ? idle : new Departures(start, new WorkMeter(_deadline));
            if (UnlessLate(() => departures.SurplusWithout(buyer)) is { } result)
            {
                _idle.Add(departures);
                if (result.IsProven)
                {
                    return result;
                }
            }
        }

        return Solve(ChangedSale.Without(Market, buyer)).Result;
    }

    /// <summary>The most surplus under a condition on one bid.</summary>
    public WhatIfResult SurplusWhere(BidCondition condition) =>
        ChangedSale.Where(_task, condition) is { } sale ? Solve(sale, condition).Result : new WhatIfResult(null, IsProven: true);

    /// <summary>The least amount at which a bid wins a unit in every allocation with the most surplus; null if there is none within the budget.</summary>
    /// <remarks>
    /// It must beat the best sale in which it wins nothing. A higher amount gains at most its rise on each unit, and takes
    /// budget from the rest, so an amount that falls short says how far the next to try must lie above it. Units are taken
    /// in ranges that double, so that each try closes at least half of the distance.
    /// </remarks>
    public (long? Amount, bool IsProven) LeastWinningAmount(int bid)
    {
        WhatIfResult without = Array.IndexOf(_winners.Bids, bid) < 0 && Optimum == new WhatIfResult(_surplus, IsProven: true)
            ? Optimum
            : SurplusWhere(new BidCondition(bid, Market.BidAmount[bid], 0, 0));
        long? least = null;
        bool isProven = without.IsProven;
        for (long fewest = 1; fewest <= Market.MostUnitsOf(bid) && isProven; fewest *= 2)
        {
            BidCondition wins = new(bid, _task.LowestBid[Market.BidItem[bid]], (int)fewest, (int)Math.Min((2 * fewest) - 1, Market.MostUnitsOf(bid)));
            (long? amount, isProven) = LeastAmountToBeat(without.Surplus!.Value, wins, below: least ?? long.MaxValue);
            least = amount ?? least;
        }

        return isProven ? (least, true) : (null, false);
    }

    private (long? Amount, bool IsProven) LeastAmountToBeat(Int128 rival, BidCondition wins, long below)
    {
        while (wins.Amount < below && ChangedSale.Where(_task, wins) is { } sale)
        {
            (WhatIfResult result, Winners? winners) = Solve(sale, wins);
            if (result.Surplus > rival || !result.IsProven)
            {
                return (wins.Amount, result.Surplus > rival);
            }

            Int128 rise = ((rival - result.Surplus!.Value) / wins.MostUnits) + 1;
            wins = wins with { Amount = (long)Int128.Min(wins.Amount + rise, Money.MaxUnits + 1) };

            // With a fixed number of units, the same winners beat the rival at that amount, if their buyer can still pay for them.
            if (wins.LeastUnits == wins.MostUnits && wins.Amount < below && ChangedSale.Where(_task, wins) is { } dearer && dearer.Affords(winners!, wins.Bid))
            {
                return (wins.Amount, true);
            }
        }

        return (null, true);
    }

    private T? UnlessLate<T>(Func<T?> search)
        where T : class
    {
        try
        {
            return search();
        }
        catch (OperationCanceledException)
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            return null;
        }
    }

    // The questions about one bid come together and often meet the same condition twice, so each thread keeps its first answer.
    private (WhatIfResult Result, Winners? Winners) Solve(ChangedSale sale, BidCondition condition)
    {
        if (_kept.TryGetValue(Environment.CurrentManagedThreadId, out Answer? kept) && kept.Condition.Bid == condition.Bid)
        {
            return kept.Condition == condition ? (kept.Result, kept.Winners) : Solve(sale);
        }

        (WhatIfResult result, Winners? winners) = Solve(sale);
        _kept[Environment.CurrentManagedThreadId] = new Answer(condition, result, winners);
        return (result, winners);
    }

    private (WhatIfResult Result, Winners? Winners) Solve(ChangedSale sale)
    {
        Incumbent? incumbent = null;
        Winners? best = UnlessLate(() =>
        {
            WorkMeter meter = new(_deadline);
            MarketBook book = new(_task with { Market = sale.Market }, meter);
            Assignment start = book.Assign(_winners);
            GreedyCompletion.Apply(start, meter);
            incumbent = new Incumbent(start, meter) { NeedsTies = false };
            if (_prices.Length > 0 && !incumbent.IsSurplusProven)
            {
                incumbent.OfferPrices(book.PricesFrom(_prices));
            }

            new ExactSearch(incumbent, threads: 1, _ => { }).Run(isWarm: _prices.Length > 0);
            return book.WinnersOf(incumbent.Units);
        });
        Int128 surplus = incumbent?.Score.Surplus ?? sale.SurplusOfWhatFits(_task, _winners);
        return (new WhatIfResult(sale.FixedSurplus + surplus, IsProven: best is not null), best);
    }

    private sealed record Answer(BidCondition Condition, WhatIfResult Result, Winners? Winners);
}
