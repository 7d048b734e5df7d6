using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// A tie-break as a market of its own: the shortlist's bundles, each worth what its items add to that objective.
/// Prices bound it just as they bound the surplus. It does not hold the surplus fixed, which only raises the bound.
/// </summary>
internal sealed class TiePrices
{
    private const int MaxStages = 60;
    private const int Sweeps = 30;

    // Prices here can be negative and drift, so they get more room than the worth needs.
    private const int Headroom = 4096;

    private readonly long _dearest;

    private TiePrices(BundlePool shortlisted, long[] itemWorth, long step)
    {
        BundleList bundles = new(shortlisted.Bundles.Book);
        for (int bundle = 0; bundle < shortlisted.Bundles.Count; bundle++)
        {
            long worth = 0;
            foreach (int item in shortlisted.Bundles.Items(bundle))
            {
                worth += itemWorth[item];
                _dearest = Math.Max(_dearest, itemWorth[item]);
            }

            bundles.Add(shortlisted.Bundles.Bidder(bundle), shortlisted.Bundles.Bids(bundle), worth);
        }

        (Pool, Prices, Step) = (shortlisted with { Bundles = bundles }, itemWorth, step);
    }

    public BundlePool Pool { get; }

    public long[] Prices { get; private set; }

    /// <summary>The least gain in worth that is a gain in the objective.</summary>
    public long Step { get; }

    /// <summary>Items that must sell add the same to every allocation and are left out. Returns null where the amounts are too large.</summary>
    public static TiePrices? For(BundlePool pool, List<Part> parts, Func<int, long> valueOfItem)
    {
        long[] worth = new long[pool.ItemCount];
        (long step, long dearest, int items) = (0, 0, 0);
        foreach (Part part in parts)
        {
            foreach (int item in part.Items)
            {
                worth[item] = pool.MustSell[item] ? 0 : valueOfItem(item);
                (step, dearest, items) = (Divisors.GreatestCommon(step, worth[item]), Math.Max(dearest, worth[item]), items + 1);
            }
        }

        WorthScale scale = new((Int128)dearest * (items + pool.Bundles.Size) * Headroom);
        foreach (ref long value in worth.AsSpan())
        {
            value = scale.WorthOf(value);
        }

        return scale.IsExact ? new TiePrices(pool, worth, scale.WorthOf(Math.Max(step, 1))) : null;
    }

    /// <summary>Improves the prices, and the chosen bundles in place, until they meet or stop improving.</summary>
    public void Search(int[] chosen, Deadline deadline)
    {
        Cooling cooling = new(Prices, _dearest / 6.0, deadline);
        long[] losses = new long[Pool.Bundles.Count];
        long bound = Pool.MeasureLosses(Prices, losses);
        long worth = 0;
        foreach (int bundle in chosen)
        {
            worth += bundle == BundlePool.NoBundle ? 0 : Pool.Bundles.Worth(bundle);
        }

        for (int stage = 0, repeats = 0; stage < MaxStages && bound - worth >= Step && cooling.Temperature >= Math.Max(Step / 200.0, 1); stage++)
        {
            long[] estimate = cooling.Settle(Pool, Sweeps);
            long total = Pool.MeasureLosses(estimate, losses);
            if (total < bound)
            {
                (Prices, bound) = (estimate, total);
                if (stage > 0 && bound - worth >= Step)
                {
                    ChainSearch chains = new(Pool, Prices, chosen, Step, deadline);
                    chains.Improve(maxLinks: 128 + (Pool.Bundles.Count / 2));
                    worth = chains.Worth;
                }
            }

            if (stage == 0 || cooling.Unsettled == 0 || ++repeats > 1)
            {
                repeats = 0;
                cooling.Halve(Pool);
            }
        }
    }
}
