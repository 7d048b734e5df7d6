using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Looks for prices with a low bound and for an allocation that meets it. On most markets that is the whole proof of
/// the surplus. Its numbers decide only how soon that happens, never what is proven.
/// </summary>
internal sealed class PriceSearch(Incumbent incumbent, int threads)
{
    private const int Passes = 15;
    private const double FirstStep = 0.3;
    private const int Sweeps = 12;
    private const int MaxStages = 40;
    private const int MaxRound = 6;
    private const int LargeMarketBids = 100_000;
    private const int MaxPoolSize = 8_000_000;

    // Where bundles are long, the compact relaxation is solved up to so many rows, and is quicker than rough prices up to the fewer.
    private const double LongBundle = 2.5;
    private const int MaxRowsRelaxed = 30_000;
    private const int MaxRowsRelaxedFirst = 1500;

    // Warm prices are wrong in few places, but by much, so they are cooled as if this share of the bound were the gap.
    private const int WarmShareOfBound = 100;

    // The first tries at an allocation come as soon as the bound is nearly still: within two steps or this share of itself.
    private const int EagerRoundings = 2;
    private const int StillShareOfBound = 100_000;

    // Later tries wait until a stage gains less than this share of the gap, and the search ends at the smaller share.
    private const int SlowShareOfGap = 20;
    private const int StalledShareOfGap = 50;

    private readonly BidBook _book = incumbent.Book;
    private readonly DemandOracle _oracle = new(incumbent.Book, threads, incumbent.Meter);
    private int _round;

    private bool IsLarge => _book.BidCount > LargeMarketBids;

    private int MaxPerBidder => Math.Clamp(MaxPoolSize / _book.BidderCount, 16, 256 << Math.Min(_round, 3));

    private bool IsFree => !incumbent.Prices.Prices.AsSpan().ContainsAnyExcept(0);

    // Sharp prices are worth a stage or two more: they prove the surplus to an auditor, and leave few ties to break.
    private bool IsDone => incumbent.IsSurplusProven
        && (!incumbent.NeedsTies || (incumbent.Slack < _book.Scale.Unit && (incumbent.Slack <= _book.Step / 4 || incumbent.SellsAll)));

    /// <summary>What the search has just done.</summary>
    public string Step { get; private set; } = "";

    /// <summary>The first search. It leaves the finest prices to the proof if bundles are long or too many to list.</summary>
    public IEnumerable<Pause> Start(bool isWarm)
    {
        bool isLong = _book.MeanLength() >= LongBundle;
        int rows = _book.RowCount;
        if (isLong && BoundOfBudgets() < incumbent.Prices.Total)
        {
            Evaluate(new long[_book.ItemCount]);
        }

        bool relaxes = isLong && rows <= MaxRowsRelaxed && _book.Budget.AsSpan().ContainsAnyExcept(MarketData.NoBudget);
        return relaxes && rows <= MaxRowsRelaxedFirst ? Relax()
            : isWarm && !relaxes && !IsFree ? Cool([.. incumbent.Prices.Prices], incumbent.Prices.Total / WarmShareOfBound)
            : Smooth(relaxes);
    }

    /// <summary>Starts again from the best prices, with more effort in each later round.</summary>
    public IEnumerable<Pause> Resume(int round)
    {
        _round = Math.Min(round, MaxRound);
        long[] prices = (long[])incumbent.Prices.Prices.Clone();
        double step = FirstStep * Math.Clamp(5.0 * incumbent.Slack / (incumbent.Prices.Total + 1), 1e-9, 1);
        foreach (Pause pause in Subgradient.Run(prices, Passes << _round, step, step / (10 << _round), _oracle))
        {
            yield return pause;
        }

        Evaluate(prices);
        foreach (Pause pause in Cool(prices, incumbent.Slack))
        {
            yield return pause;
        }
    }

    private IEnumerable<Pause> Relax()
    {
        CompactRelaxation program = new(incumbent);
        program.Solve().Finish();
        Evaluate(program.CentralPrices());
        incumbent.Offer(Rounding.Of(program.Values, _book, incumbent.Meter));
        yield return Done("Solved the linear relaxation.");
        TakeTurns(incumbent.Prices.Prices);
        yield return Done("Sold the items at the rough prices.");
    }

    private IEnumerable<Pause> Smooth(bool relaxes)
    {
        long[] prices = (long[])_book.PriceCeiling.Clone();
        long greedyWorth = _book.Scale.WorthOf(incumbent.Score.Surplus);
        if (IsLarge)
        {
            // A short time limit should not pass before anything has improved.
            Subgradient.Run(prices, Passes / 5, FirstStep, FirstStep / 4, _oracle).Finish();
            TakeTurns(prices);
            yield return Done("Sold the items at the rough prices.");
            Evaluate(prices);
            yield return Done("Found rough prices.");
        }

        Subgradient.Run(prices, Passes, IsLarge ? FirstStep / 2 : FirstStep, FirstStep / 10, _oracle).Finish();
        Evaluate(prices);
        yield return Done("Found rough prices.");
        prices = IsFree ? incumbent.Prices.Prices : prices;

        // Otherwise the cooling has a far better allocation a moment later.
        if (IsFree || IsLarge || relaxes)
        {
            TakeTurns(prices);
            yield return Done("Sold the items at the rough prices.");
        }

        foreach (Pause pause in IsFree ? [] : relaxes ? Relax() : Cool(prices, incumbent.Prices.Total - greedyWorth))
        {
            yield return pause;
        }
    }

    private Pause Done(string step)
    {
        Step = step;
        return default;
    }

    // Roughly the bound if everything is free: each budget spent on the bid with the most surplus for its amount.
    private double BoundOfBudgets()
    {
        double total = 0;
        for (int bidder = 0; bidder < _book.BidderCount && total < incumbent.Prices.Total; bidder++)
        {
            double all = 0;
            double rate = 0;
            for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
            {
                all += _book.Worth[bid] * _book.Units[bid];
                rate = Math.Max(rate, _book.Worth[bid] / Math.Max(_book.Amount[bid], 1.0));
            }

            total += _book.Budget[bidder] == MarketData.NoBudget ? all : Math.Min(all, rate * _book.Budget[bidder]);
        }

        return total;
    }

    // The gap, spread over the units, says how far each price may still be from where it belongs.
    private IEnumerable<Pause> Cool(long[] prices, long gap)
    {
        Cooling cooling = new(prices, Math.Max(1, 0.5 * gap / _book.UnitCount), maxRepeats: 2 + (6 * _round), incumbent.Meter);
        long previous = long.MaxValue;
        for (int stage = 0, roundings = 0; stage < MaxStages * (_round + 1) && !IsDone && cooling.Temperature >= 1; stage++)
        {
            (BundlePool pool, int crowded) = new NearBundles(cooling.Prices, cooling.Window, MaxPerBidder).List(_oracle);
            if (_round == 0 && stage > 0 && crowded > _book.BidderCount / 4)
            {
                yield break;
            }

            long[] estimate = cooling.Settle(pool, Sweeps << _round);
            long bound = Evaluate(estimate);
            long progress = Math.Abs(previous - bound);
            long stillness = roundings < EagerRoundings ? Math.Max(2 * _book.Step, bound / StillShareOfBound) : incumbent.Slack / SlowShareOfGap;
            if (!incumbent.IsSurplusProven && (progress <= stillness || cooling.Temperature < 2 || (IsLarge && stage is 1 or 2)))
            {
                Improve(pool, estimate, Rounding.Choose(pool, cooling.Shares()), (long)_book.ItemCount << Math.Min(++roundings + _round, 5));
            }

            yield return Done("Refined the prices.");
            if (cooling.TryHalve())
            {
                if (progress <= Math.Max(_book.Step, incumbent.Slack) / StalledShareOfGap && (roundings > 0 || incumbent.IsSurplusProven))
                {
                    break;
                }

                previous = bound;
            }
        }

        ImproveBest();
        yield return Done("Exchanged bundles along chains.");
    }

    private void TakeTurns(long[] prices)
    {
        if (!incumbent.IsSurplusProven)
        {
            incumbent.Offer(TurnTaking.Allocate(_book, prices, incumbent.Meter));
        }
    }

    private void ImproveBest()
    {
        if (incumbent.IsSurplusProven)
        {
            return;
        }

        long window = Math.Min(incumbent.Slack, incumbent.Prices.Total / _book.UnitCount / 2);
        (BundlePool pool, _) = new NearBundles(incumbent.Prices.Prices, window, MaxPerBidder, incumbent.Units).List(_oracle);
        Improve(pool, incumbent.Prices.Prices, pool.Find(incumbent.Units), (4L * _book.ItemCount) << (2 * _round));
    }

    private void Improve(BundlePool pool, long[] prices, int[] chosen, long maxLinks)
    {
        Repair.Run(new Holdings(pool, prices, chosen, _book.Step), maxLinks, incumbent.Meter);
        incumbent.Offer(pool.Apply(chosen, incumbent.Units));
    }

    private long Evaluate(long[] prices)
    {
        PriceBound bound = PriceBound.At(_book.WithinCeilings(prices), _oracle, Demand.ModerateSteps << (3 * _round));
        incumbent.Offer(bound);
        return bound.Total;
    }
}
