using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Takes rough prices through the stages of a <see cref="Cooling"/>, and rounds the demand into allocations on the way.
/// Its searches name each step that they have done.
/// </summary>
internal sealed class FinePrices(Incumbent incumbent, DemandOracle oracle, int round)
{
    private const int Sweeps = 8;
    private const int MaxStages = 40;
    private const int MaxPoolSize = 8_000_000;

    // The best allocations come from the wide pools of warm stages. So reheating aims at this many times the gap,
    // but settles for less, down to a share of it, while too many bidders would be crowded.
    private const int Reheating = 6;
    private const int LeastShareOfGap = 4;
    private const double MaxCrowded = 0.15;

    // The first tries at an allocation come as soon as the bound is nearly still: within two steps or this share of itself.
    private const int EagerRoundings = 2;
    private const int StillShareOfBound = 100_000;

    // Later tries wait until a stage gains less than this share of the gap, and the search ends at the smaller share.
    private const int SlowShareOfGap = 20;
    private const int StalledShareOfGap = 50;

    private readonly BidBook _book = incumbent.Book;
    private int _roundings;
    private double _roundedAt;

    private int MaxPerBidder => Math.Clamp(MaxPoolSize / _book.BidderCount, 16, 256 << Math.Min(round, 3));

    // Sharp prices are worth a stage or two more: they prove the surplus to an auditor, and leave few ties to break.
    private bool IsDone => incumbent.IsSurplusProven
        && (!incumbent.NeedsTies || (incumbent.Slack < _book.Scale.Unit && (incumbent.Slack <= _book.Step / 4 || incumbent.SellsAll)));

    /// <summary>Cools prices that leave about this gap. It gives up if many bidders have more bundles than can be listed.</summary>
    public IEnumerable<string> Cool(long[] prices, long gap) => Run(CoolingFor(prices, gap), isReheated: false);

    /// <summary>Cools the best prices again from a higher temperature, and tries an allocation at each.</summary>
    public IEnumerable<string> Reheat()
    {
        long gap = Reheating * incumbent.Slack;
        while (gap > incumbent.Slack / LeastShareOfGap && Near(CoolingFor(incumbent.Prices.Prices, gap)).ShareCrowded(_book, incumbent.Meter) > MaxCrowded)
        {
            gap /= 2;
        }

        return Run(CoolingFor(incumbent.Prices.Prices, gap), isReheated: true);
    }

    // The gap, spread over the units, says how far each price may still be from where it belongs.
    private Cooling CoolingFor(long[] prices, long gap) => new(prices, Math.Max(1, 0.5 * gap / _book.UnitCount), maxRepeats: 2, incumbent.Meter);

    private NearBundles Near(Cooling cooling) => new(cooling.Prices, cooling.Window, MaxPerBidder);

    private IEnumerable<string> Run(Cooling cooling, bool isReheated)
    {
        long previous = long.MaxValue;
        for (int stage = 0; stage < MaxStages * (round + 1) && !IsDone && cooling.Temperature >= 1; stage++)
        {
            (BundlePool pool, int crowded) = Near(cooling).List(oracle);
            if (!isReheated && stage > 0 && crowded > _book.BidderCount / 4)
            {
                yield break;
            }

            long[] estimate = cooling.Settle(pool, Sweeps << round);
            long bound = incumbent.OfferPrices(estimate, oracle, round);
            long progress = Math.Abs(previous - bound);
            bool isNew = cooling.Temperature != _roundedAt;
            bool isDue = isReheated
                ? isNew && stage > 0
                : (isNew || _roundings < EagerRoundings) && (IsStill(bound, progress) || cooling.Temperature < 2 || (_book.IsLarge && stage is 1 or 2));
            if (isDue && !incumbent.IsSurplusProven)
            {
                _roundedAt = cooling.Temperature;
                int effort = round + Math.Min(++_roundings, isReheated || _book.IsLarge ? 3 : 5);
                Improve(pool, estimate, Rounding.Choose(pool, cooling.Shares()), (long)_book.ItemCount << effort);
            }

            yield return "Refined the prices.";
            if (cooling.TryHalve())
            {
                if (progress <= Math.Max(_book.Step, incumbent.Slack) / StalledShareOfGap && (_roundings > 0 || incumbent.IsSurplusProven))
                {
                    break;
                }

                previous = bound;
            }
        }

        ImproveBest();
        yield return "Exchanged bundles along chains.";
    }

    private bool IsStill(long bound, long progress) =>
        progress <= (_roundings < EagerRoundings ? Math.Max(2 * _book.Step, bound / StillShareOfBound) : incumbent.Slack / SlowShareOfGap);

    private void ImproveBest()
    {
        if (incumbent.IsSurplusProven)
        {
            return;
        }

        long window = Math.Min(incumbent.Slack, incumbent.Prices.Total / _book.UnitCount / 2);
        (BundlePool pool, _) = new NearBundles(incumbent.Prices.Prices, window, MaxPerBidder, incumbent.Units).List(oracle);
        Improve(pool, incumbent.Prices.Prices, pool.Find(incumbent.Units), (4L * _book.ItemCount) << (2 * round));
    }

    private void Improve(BundlePool pool, long[] prices, int[] chosen, long maxLinks)
    {
        Repair.Run(new Holdings(pool, prices, chosen, _book.Step), maxLinks, incumbent.Meter);
        incumbent.Offer(pool.Apply(chosen, incumbent.Units));
    }
}
