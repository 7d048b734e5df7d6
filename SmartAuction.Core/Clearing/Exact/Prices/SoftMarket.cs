using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Generation;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Fine prices by smoothing. Each bidder spreads their demand over a pool's bundles in proportion to
/// exp(profit / temperature), and each item's price in turn is moved to where its demand meets its supply. As the temperature
/// falls, the prices approach those with the lowest bound, from the middle of that set, where the fewest bundles tie.
/// </summary>
/// <remarks>This is floating point, and only ever proposes prices. What they prove is <see cref="PriceBound"/>'s business.</remarks>
internal sealed class SoftMarket(BundlePool pool, WorkMeter meter)
{
    /// <summary>A bundle that loses this many temperatures gets too little demand to matter.</summary>
    public const double Horizon = 8;

    /// <summary>The most temperatures that a price moves at once. Any further, and bundles past the horizon would matter.</summary>
    public const double Reach = 5;

    private const double Tolerance = 2e-3;
    private const double MaxFactor = 8;
    private const double MaxStep = 1.5;
    private const double MaxExponent = 20;
    private static readonly double MaxTotalFactor = PortableMath.Exp(Reach);

    private readonly int[] _supply = pool.Book.Supply;
    private readonly long[] _losses = new long[pool.Bundles.Count];
    private readonly double[] _weight = new double[pool.Bundles.Count];
    private readonly int[] _live = new int[pool.Bundles.Count];
    private readonly double[] _bidderWeight = new double[pool.Start.Length];
    private readonly int[] _start = new int[pool.ItemCount + 2];
    private readonly Entry[] _entries = new Entry[pool.Bundles.Size];
    private readonly double[] _unsold = new double[pool.ItemCount];
    private readonly double[] _factor = new double[pool.ItemCount];
    private readonly int[] _contested = new int[pool.ItemCount];
    private int _liveCount;

    /// <summary>Each pool bundle's share of its bidder's demand when the prices last settled.</summary>
    public double[] Shares()
    {
        double[] shares = new double[pool.Bundles.Count];
        for (int live = 0; live < _liveCount; live++)
        {
            shares[_live[live]] = _weight[live] / _bidderWeight[pool.Bundles.Bidder(_live[live])];
        }

        return shares;
    }

    /// <summary>Moves the prices towards balance at one temperature, and returns how many wanted to move further than they may.</summary>
    public int Settle(long[] prices, double temperature, int sweeps)
    {
        Weigh(prices, temperature);
        int contested = 0;
        for (int item = 0; item < pool.ItemCount; item++)
        {
            _factor[item] = 1;
            _unsold[item] = prices[item] > 40 * temperature ? 0 : _supply[item] * PortableMath.Exp(-prices[item] / temperature);
            _contested[contested] = item;
            contested += Balance(item) ? 1 : 0;
        }

        for (int sweep = 1; sweep < sweeps; sweep++)
        {
            foreach (int item in _contested.AsSpan(0, contested))
            {
                Balance(item);
            }
        }

        int held = 0;
        foreach (int item in _contested.AsSpan(0, contested))
        {
            double move = _factor[item] > 0 ? PortableMath.Log(_factor[item]) : 0;
            prices[item] = Math.Max(0, prices[item] - (long)(temperature * move));
            held += Math.Abs(move) > Reach - 0.01 ? 1 : 0;
        }

        return held;
    }

    private void Weigh(long[] prices, double temperature)
    {
        BundleList bundles = pool.Bundles;
        pool.MeasureLosses(prices, _losses);
        Array.Clear(_bidderWeight);
        Array.Clear(_start);
        _liveCount = 0;
        long horizon = (long)(Horizon * temperature);
        for (int bundle = 0; bundle < bundles.Count; bundle++)
        {
            if (_losses[bundle] <= horizon)
            {
                _bidderWeight[bundles.Bidder(bundle)] += _weight[_liveCount] = _losses[bundle] == 0 ? 1 : PortableMath.Exp(-_losses[bundle] / temperature);
                _live[_liveCount++] = bundle;
                foreach (ref readonly Lot lot in bundles[bundle])
                {
                    _start[lot.Item + 2]++;
                }
            }
        }

        for (int item = 0; item < pool.ItemCount; item++)
        {
            _start[item + 2] += _start[item + 1];
        }

        for (int live = 0; live < _liveCount; live++)
        {
            foreach (ref readonly Lot lot in bundles[_live[live]])
            {
                _entries[_start[lot.Item + 1]++] = new Entry(live, bundles.Bidder(_live[live]), lot.Units);
            }
        }

        meter.Add((10L * bundles.Size) + (20 * _liveCount));
    }

    // Scales the weights of the bundles that hold the item, as a change of its price would.
    // Returns false for an item that is settled: one bidder is sure to want it and nobody else does.
    private bool Balance(int item)
    {
        ReadOnlySpan<Entry> entries = _entries.AsSpan(_start[item], _start[item + 1] - _start[item]);
        meter.Add(15 + (5 * entries.Length));
        if (_supply[item] != 1)
        {
            return BalanceUnits(item, entries);
        }

        double[] weight = _weight;
        double[] bidderWeight = _bidderWeight;
        double demand = _unsold[item];
        double keenest = 0;
        double share = 0;
        int bidder = -1;
        foreach (Entry entry in entries)
        {
            double part = weight[entry.Bundle] / bidderWeight[entry.Bidder];
            share = entry.Bidder == bidder ? share + part : part;
            bidder = entry.Bidder;
            keenest = share > keenest ? share : keenest;
            demand += part;
        }

        if (Math.Abs(demand - 1) < Tolerance)
        {
            return keenest < 1 - 1e-12 || demand > 1 + 1e-12;
        }

        double factor = Math.Clamp(BalancingFactor(keenest, demand - keenest) * _factor[item], 1 / MaxTotalFactor, MaxTotalFactor) / _factor[item];
        foreach (Entry entry in entries)
        {
            double change = weight[entry.Bundle] * (factor - 1);
            weight[entry.Bundle] += change;
            bidderWeight[entry.Bidder] += change;
        }

        _unsold[item] *= factor;
        _factor[item] *= factor;
        return true;
    }

    // One Newton step. A bidder's demand changes with the logarithm of the factor as fast as their units vary.
    private bool BalanceUnits(int item, ReadOnlySpan<Entry> entries)
    {
        double demand = _unsold[item];
        double variance = _unsold[item];
        double widest = 1;
        for (int next = 0; next < entries.Length;)
        {
            int bidder = entries[next].Bidder;
            double mean = 0;
            double square = 0;
            double share = 0;
            int least = int.MaxValue;
            int most = 0;
            for (; next < entries.Length && entries[next].Bidder == bidder; next++)
            {
                int units = entries[next].Units;
                double part = _weight[entries[next].Bundle] / _bidderWeight[bidder];
                share += part;
                mean += part * units;
                square += part * units * units;
                least = Math.Min(least, units);
                most = Math.Max(most, units);
            }

            demand += mean;
            variance += Math.Max(square - (mean * mean), 0);
            widest = Math.Max(widest, most - (share < 1 - 1e-9 ? 0 : least));
        }

        if (_supply[item] == 0 || Math.Abs(demand - _supply[item]) < Tolerance)
        {
            return variance > 1e-12;
        }

        double limit = MaxStep / Math.Sqrt(widest);
        double wanted = Math.Clamp((_supply[item] - demand) / (variance + 1e-9), -limit, limit);
        double moved = PortableMath.Log(_factor[item]);
        double step = Math.Clamp(moved + wanted, -Reach, Reach) - moved;
        double factor = PortableMath.Exp(step);
        foreach (Entry entry in entries)
        {
            double change = _weight[entry.Bundle]
                * ((entry.Units == 1 ? factor : PortableMath.Exp(Math.Clamp(step * entry.Units, -MaxExponent, MaxExponent))) - 1);
            _weight[entry.Bundle] += change;
            _bidderWeight[entry.Bidder] = Math.Max(_bidderWeight[entry.Bidder] + change, _weight[entry.Bundle]);
        }

        _unsold[item] *= factor;
        _factor[item] *= factor;
        return true;
    }

    // Solves k·f / (1 − k + k·f) + r·f = 1: the keenest bidder's demand saturates, and the rest is taken to grow in step.
    private static double BalancingFactor(double keenest, double rest)
    {
        double doubt = Math.Max(1 - keenest, 0) + 1e-9;
        double linear = (rest + 1e-9) * doubt;
        double factor = 2 * doubt / (linear + Math.Sqrt((linear * linear) + (4 * linear * keenest)));
        return Math.Clamp(factor, 1 / MaxFactor, MaxFactor);
    }

    private readonly record struct Entry(int Bundle, int Bidder, int Units);
}
