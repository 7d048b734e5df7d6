using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// A tie-break as a market of its own: the shortlist's bundles, each worth what its items add to that objective.
/// Prices bound it just as they bound the surplus.
/// </summary>
/// <remarks>
/// Selling an item that must sell, and serving a bidder who must be served, earn a fixed bonus instead of being
/// required. Every allocation that ties on surplus earns all the bonuses, so among those the worth ranks as the
/// objective does. The objective before this one is held the same way: its losses are charged at a steep rate,
/// and all allocations that tie on it pay the same.
/// </remarks>
internal sealed class TiePrices
{
    private const int MaxStages = 60;
    private const int Sweeps = 30;
    private const int BonusFactor = 16;
    private const int LossFactor = 4;

    private readonly BundlePool _shortlisted;
    private readonly BundlePool _pool;
    private readonly long _dearest;
    private readonly long _step;
    private long[] _prices;

    private TiePrices(Shortlist list, List<Part> parts, long[] itemWorth, long dearest, long step)
    {
        (BundlePool shortlisted, Losses earlier) = (list.Pool, list.Losses!);
        long rate = LossFactor * dearest / earlier.Step;

        // No tying allocation loses a whole step, so the charge can stop there, which keeps it from overflowing.
        long Charge(long loss) => rate * Math.Min(loss, earlier.Step);
        foreach (Part part in parts)
        {
            foreach (int item in part.Items)
            {
                itemWorth[item] += list.MustSell[item] ? BonusFactor * dearest : Charge(earlier.OfUnsold[item]);
            }
        }

        BundleList listed = shortlisted.Bundles;
        BundleList bundles = new(listed.Book);
        int[] start = new int[shortlisted.Start.Length];
        for (int bidder = 0; bidder < shortlisted.BidderCount; bidder++)
        {
            (int first, int end) = (shortlisted.Start[bidder], shortlisted.Start[bidder + 1]);
            bool mustServe = first < end && !listed.Items(first).IsEmpty;
            if (mustServe)
            {
                bundles.Add(bidder, []);
            }

            for (int bundle = first; bundle < end; bundle++)
            {
                long worth = (mustServe ? BonusFactor * dearest : 0) - Charge(earlier.OfBundle[bundle]);
                foreach (int item in listed.Items(bundle))
                {
                    worth += itemWorth[item];
                }

                bundles.Add(bidder, listed.Bids(bundle), worth);
            }

            start[bidder + 1] = bundles.Count;
        }

        (_shortlisted, _pool, _prices, _dearest, _step) = (shortlisted, new BundlePool(bundles, start), itemWorth, dearest, step);
    }

    /// <summary>Returns null where the amounts are too large to price exactly.</summary>
    public static TiePrices? For(Shortlist list, List<Part> parts, Func<int, long> valueOfItem)
    {
        long[] worth = new long[list.Pool.ItemCount];
        (long step, long dearest) = (0, 1);
        foreach (Part part in parts)
        {
            foreach (int item in part.Items)
            {
                worth[item] = list.MustSell[item] ? 0 : valueOfItem(item);
                (step, dearest) = (Divisors.GreatestCommon(step, worth[item]), Math.Max(dearest, worth[item]));
            }
        }

        // There is room for each price to grow to several times its start.
        WorthScale scale = new((Int128)dearest * BonusFactor * 8 * list.Bundles.Size);
        for (int item = 0; item < worth.Length; item++)
        {
            worth[item] = scale.WorthOf(worth[item]);
        }

        return scale.IsExact ? new TiePrices(list, parts, worth, scale.WorthOf(dearest), scale.WorthOf(Math.Max(step, 1))) : null;
    }

    /// <summary>Improves the prices until the winners meet their bound or they stop improving. <paramref name="propose"/> may change the winners.</summary>
    public void Search(int[] winners, Action<int[]> propose, Deadline deadline)
    {
        Cooling cooling = new(_prices, _dearest / 6.0, maxRepeats: 1, deadline);
        long[] losses = new long[_pool.Bundles.Count];
        long bound = _pool.MeasureLosses(_prices, losses);
        long worth = WorthOf(winners);
        long previous = bound;
        for (int stage = 0, roundings = 0; stage < MaxStages && bound - worth >= _step && cooling.Temperature >= Math.Max(_step / 100.0, 1); stage++)
        {
            long[] estimate = cooling.Settle(_pool, Sweeps);
            long total = _pool.MeasureLosses(estimate, losses);

            // After two tries, look again only once the bound has stopped falling towards the winners.
            bool isNear = stage > 0 && Math.Abs(previous - total) <= (roundings < 2 ? 2 * _step : (total - worth) / 20);
            (_prices, bound) = total < bound ? (estimate, total) : (_prices, bound);
            previous = total;
            if (isNear && bound - worth >= _step)
            {
                int[] chosen = Rounding.Choose(_pool, cooling.Shares());
                Repair.Run(new Holdings(_pool, _prices, chosen, _step), (long)_pool.Bundles.Count << Math.Min(roundings++, 2), deadline, penaltyCap: _step);
                propose(_pool.Apply(chosen, winners));
                worth = WorthOf(winners);
            }

            cooling.TryHalve();
        }
    }

    /// <summary>What each of the shortlist's bundles loses against the best prices found.</summary>
    public Losses Losses()
    {
        long[] all = new long[_pool.Bundles.Count];
        _pool.MeasureLosses(_prices, all);
        long[] listed = new long[_shortlisted.Bundles.Count];
        for (int bidder = 0; bidder < _pool.BidderCount; bidder++)
        {
            int count = _shortlisted.Start[bidder + 1] - _shortlisted.Start[bidder];
            Array.Copy(all, _pool.Start[bidder + 1] - count, listed, _shortlisted.Start[bidder], count);
        }

        return new Losses(listed, _prices, _step);
    }

    private long WorthOf(int[] winners)
    {
        long worth = 0;
        foreach (int bundle in _pool.Find(winners))
        {
            worth += bundle == BundlePool.NoBundle ? 0 : _pool.Bundles.Worth(bundle);
        }

        return worth;
    }
}
