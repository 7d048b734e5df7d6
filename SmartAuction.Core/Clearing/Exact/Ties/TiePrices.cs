using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Proof;

namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>
/// A tie-break as a market of its own: the shortlist's bundles, each worth what its units add to that objective.
/// Prices bound it just as they bound the surplus.
/// </summary>
/// <remarks>
/// Selling a unit that must sell, and serving a bidder who must be served, earn a fixed bonus instead of being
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
    private const int EagerRoundings = 2;

    // There is room for each price to grow to several times its start.
    private const int Headroom = 8;

    private readonly BundlePool _pool;
    private readonly List<int> _listedBundle = [];
    private readonly int _listedCount;
    private readonly long _dearest;
    private readonly long _step;
    private long[] _prices;

    private TiePrices(Shortlist list, List<Part> parts, long[] unitWorth, Losses earlier, long dearest, long step)
    {
        BundleList listed = list.Pool.Bundles;
        long rate = LossFactor * dearest / earlier.Step;

        // No tying allocation loses a whole step, so the charge can stop there, which keeps it from overflowing.
        long Charge(long loss) => rate * Math.Min(loss, earlier.Step);
        bool[] takesPart = new bool[list.Pool.BidderCount];
        foreach (Part part in parts)
        {
            Array.ForEach(part.Bidders, bidder => takesPart[bidder] = true);
            Array.ForEach(part.Items, item => unitWorth[item] += MustSell(list, item) ? BonusFactor * dearest : Charge(earlier.OfUnsold[item]));
        }

        BundleList bundles = new(listed.Book);
        int[] start = new int[takesPart.Length + 1];
        for (int bidder = 0; bidder < takesPart.Length; bidder++)
        {
            int first = list.Pool.Start[bidder];
            bool mustServe = takesPart[bidder] && !(list.IsLive[first] && listed[first].IsEmpty);
            if (mustServe)
            {
                bundles.Add(bidder, []);
                _listedBundle.Add(BundlePool.NoBundle);
            }

            for (int bundle = first; takesPart[bidder] && bundle < list.Pool.Start[bidder + 1]; bundle++)
            {
                if (list.IsLive[bundle])
                {
                    long worth = (mustServe ? BonusFactor * dearest : 0) - Charge(earlier.OfBundle[bundle]);
                    foreach (ref readonly Lot lot in listed[bundle])
                    {
                        worth += unitWorth[lot.Item] * lot.Units;
                    }

                    bundles.Copy(listed, bundle, worth);
                    _listedBundle.Add(bundle);
                }
            }

            start[bidder + 1] = bundles.Count;
        }

        _pool = new BundlePool(bundles, start);
        _listedCount = listed.Count;
        _prices = unitWorth;
        _dearest = dearest;
        _step = step;
    }

    /// <summary>Returns null where the amounts are too large to price exactly.</summary>
    public static TiePrices? For(Shortlist list, List<Part> parts, long[] valueOfUnit, Losses earlier)
    {
        BidBook book = list.Pool.Book;
        long[] worth = new long[book.ItemCount];
        long step = 0;
        long dearest = 1;
        Int128 units = book.BidderCount;
        foreach (Part part in parts)
        {
            foreach (int item in part.Items)
            {
                worth[item] = MustSell(list, item) ? 0 : valueOfUnit[item];
                step = Divisors.GreatestCommon(step, worth[item]);
                dearest = Math.Max(dearest, worth[item]);
                units += (long)book.Supply[item] * (book.BidsOnItem[item].Length + 1);
            }
        }

        WorthScale scale = new(units * dearest * BonusFactor * Headroom);
        for (int item = 0; item < worth.Length; item++)
        {
            worth[item] = scale.WorthOf(worth[item]);
        }

        return scale.IsExact ? new TiePrices(list, parts, worth, earlier, scale.WorthOf(dearest), scale.WorthOf(Math.Max(step, 1))) : null;
    }

    /// <summary>Improves the prices until an allocation meets their bound or they stop improving. <paramref name="propose"/> may change it.</summary>
    public void Search(int[] units, Action<int[]> propose, WorkMeter meter)
    {
        Cooling cooling = new(_prices, _dearest / 6.0, maxRepeats: 1, meter);
        long[] losses = new long[_pool.Bundles.Count];
        long bound = _pool.MeasureLosses(_prices, losses);
        long worth = WorthOf(units);
        long previous = bound;
        double coldest = Math.Max(_step / 100.0, 1);
        for (int stage = 0, roundings = 0; stage < MaxStages && bound - worth >= _step && cooling.Temperature >= coldest; stage++)
        {
            long[] estimate = cooling.Settle(_pool, Sweeps);
            long total = _pool.MeasureLosses(estimate, losses);

            // After the first tries, look again only once the bound has stopped falling towards the allocation.
            bool isNear = stage > 0 && Math.Abs(previous - total) <= (roundings < EagerRoundings ? 2 * _step : (total - worth) / 20);
            (_prices, bound) = total < bound ? (estimate, total) : (_prices, bound);
            previous = total;
            if (isNear && bound - worth >= _step)
            {
                int[] chosen = Rounding.Choose(_pool, cooling.Shares());
                long maxLinks = (long)_pool.Bundles.Count << Math.Min(roundings++, 2);
                Repair.Run(new Holdings(_pool, _prices, chosen, _step), maxLinks, meter, penaltyCap: _step);
                propose(_pool.Apply(chosen, units).Units);
                worth = WorthOf(units);
            }

            cooling.TryHalve();
        }
    }

    /// <summary>What each of the shortlist's bundles loses against the best prices found.</summary>
    public Losses Losses()
    {
        long[] own = new long[_pool.Bundles.Count];
        _pool.MeasureLosses(_prices, own);
        long[] listed = new long[_listedCount];
        for (int bundle = 0; bundle < own.Length; bundle++)
        {
            if (_listedBundle[bundle] != BundlePool.NoBundle)
            {
                listed[_listedBundle[bundle]] = own[bundle];
            }
        }

        return new Losses(listed, _prices, _step);
    }

    private static bool MustSell(Shortlist list, int item) => list.Ranges.Most[list.Ranges.UnsoldOf(item)] == 0;

    private long WorthOf(int[] units)
    {
        long worth = 0;
        foreach (int bundle in _pool.Find(units))
        {
            worth += bundle == BundlePool.NoBundle ? 0 : _pool.Bundles.Worth(bundle);
        }

        return worth;
    }
}
