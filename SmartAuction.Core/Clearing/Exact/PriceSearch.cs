using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Looks for prices with a low bound and for an allocation that meets it. On most markets that is the whole proof of
/// the surplus. Its numbers decide only how soon that happens, never what is proven.
/// </summary>
internal sealed class PriceSearch(Incumbent incumbent, DemandOracle oracle, Deadline deadline)
{
    private const int Passes = 15;
    private const double FirstStep = 0.3;
    private const int Sweeps = 12;
    private const int MaxStages = 40;
    private const int MaxRound = 6;
    private const int LargeMarketBids = 100_000;

    private readonly BidBook _book = incumbent.Book;
    private int _round;

    private bool IsLarge => _book.BidCount > LargeMarketBids;

    private int MaxPerBidder => Math.Clamp(8_000_000 / _book.BidderCount, 16, 256 << Math.Min(_round, 3));

    // Sharp prices are worth a stage or two more: they prove the surplus to an auditor, and leave few ties to break.
    private bool IsDone => incumbent.IsSurplusProven && incumbent.Slack < _book.Scale.Unit && (incumbent.Slack <= incumbent.Step / 4 || incumbent.SellsAll());

    /// <summary>The first search. Returns false if it gave up because many bidders have more near-best bundles than a pool holds.</summary>
    public bool TryStart()
    {
        long[] prices = Subgradient.SecondPrices(_book);
        Int128 greedySurplus = incumbent.Score.Surplus;
        if (IsLarge)
        {
            // A short time limit should not pass before anything has improved.
            Subgradient.Run(prices, Passes / 5, FirstStep, FirstStep / 4, oracle);
            TakeTurns(prices);
            Evaluate(prices);
        }

        Subgradient.Run(prices, Passes, IsLarge ? FirstStep / 2 : FirstStep, FirstStep / 10, oracle);
        Evaluate(prices);
        incumbent.Report("Found rough prices.");
        TakeTurns(prices);
        if (!Cool(prices, incumbent.Prices.Total - _book.Scale.WorthOf(greedySurplus), stopIfCrowded: true))
        {
            return false;
        }

        ImproveBest();
        return true;
    }

    /// <summary>Starts again from the best prices, with more effort in each later round.</summary>
    public void Resume(int round)
    {
        _round = Math.Min(round, MaxRound);
        long[] prices = (long[])incumbent.Prices.Prices.Clone();
        double step = FirstStep * Math.Min(1, 5.0 * incumbent.Slack / incumbent.Prices.Total);
        Subgradient.Run(prices, Passes << (2 * _round), step, step / (10 << _round), oracle);
        Evaluate(prices);
        Cool(prices, incumbent.Slack, stopIfCrowded: false);
        ImproveBest();
    }

    // The gap, spread over the items, says how far each price may still be from where it belongs.
    private bool Cool(long[] prices, long gap, bool stopIfCrowded)
    {
        if (IsDone || IsUncontested(prices))
        {
            return true;
        }

        Cooling cooling = new(prices, Math.Max(1, 0.5 * gap / _book.ItemCount), maxRepeats: 2 + (6 * _round), deadline);
        long previous = long.MaxValue;
        for (int stage = 0, roundings = 0; stage < MaxStages * (_round + 1) && !IsDone && cooling.Temperature >= 1; stage++)
        {
            (BundlePool pool, int crowded) = new NearBundles(cooling.Prices, cooling.Window, MaxPerBidder).List(oracle);
            if (stopIfCrowded && stage > 0 && crowded > _book.BidderCount / 4)
            {
                return false;
            }

            long[] estimate = cooling.Settle(pool, Sweeps << _round);
            long bound = Evaluate(estimate);
            long progress = Math.Abs(previous - bound);

            // Round once the bound is nearly still. After a few tries, wait until it has stopped falling towards the best allocation.
            bool isNear = progress <= (roundings < 2 ? Math.Max(2 * incumbent.Step, bound / 100_000) : incumbent.Slack / 20);
            if (!incumbent.IsSurplusProven && (isNear || cooling.Temperature < 2 || (IsLarge && stage is 1 or 2)))
            {
                Improve(pool, estimate, Rounding.Choose(pool, cooling.Shares()), (long)_book.ItemCount << Math.Min(++roundings + _round, 5));
            }

            incumbent.Report("Refined the prices.");
            if (cooling.TryHalve())
            {
                if (progress <= Math.Max(incumbent.Step, incumbent.Slack) / 50 && (roundings > 0 || incumbent.IsSurplusProven))
                {
                    break;
                }

                previous = bound;
            }
        }

        return true;
    }

    private static bool IsUncontested(long[] prices) => !prices.AsSpan().ContainsAnyExcept(0);

    private void TakeTurns(long[] prices)
    {
        if (incumbent.IsSurplusProven)
        {
            return;
        }

        incumbent.Offer(TurnTaking.Allocate(prices, new Demand(_book, deadline), IsUncontested(prices) ? Demand.ModerateSteps : Demand.QuickSteps));
        incumbent.Report("Sold the items at the rough prices.");
    }

    private void ImproveBest()
    {
        if (incumbent.IsSurplusProven)
        {
            return;
        }

        long window = Math.Min(incumbent.Slack, incumbent.Prices.Total / _book.ItemCount / 2);
        (BundlePool pool, _) = new NearBundles(incumbent.Prices.Prices, window, MaxPerBidder, incumbent.Winners).List(oracle);
        Improve(pool, incumbent.Prices.Prices, pool.Find(incumbent.Winners), (4L * _book.ItemCount) << (2 * _round));
    }

    private void Improve(BundlePool pool, long[] prices, int[] chosen, long maxLinks)
    {
        try
        {
            Repair.Run(new Holdings(pool, prices, chosen, incumbent.Step), maxLinks, deadline);
        }
        finally
        {
            // The choice is whole between chains, so a search cut off by the deadline still counts.
            incumbent.Offer(pool.Apply(chosen, incumbent.Winners));
        }
    }

    private long Evaluate(long[] prices)
    {
        PriceBound bound = PriceBound.At((long[])prices.Clone(), oracle, Demand.ModerateSteps << (3 * _round));
        incumbent.Offer(bound);
        return bound.Total;
    }
}
