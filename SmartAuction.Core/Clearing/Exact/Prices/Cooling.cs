using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Lowers a <see cref="SoftMarket"/>'s temperature by halves. Near the end the balanced prices lie on a straight line
/// in the temperature, so two stages give a far better estimate of its end than either alone.
/// </summary>
internal sealed class Cooling(long[] startPrices, double startTemperature, int maxRepeats, WorkMeter meter)
{
    private long[]? _warmer;
    private SoftMarket? _market;
    private int _unsettled;
    private int _repeats;

    /// <summary>Where the next stage starts.</summary>
    public long[] Prices { get; } = (long[])startPrices.Clone();

    public double Temperature { get; private set; } = startTemperature;

    /// <summary>How near their bidder's best the next stage needs its bundles to be.</summary>
    public long Window => (long)(SoftMarket.Horizon * Temperature);

    public double[] Shares() => _market!.Shares();

    /// <summary>Balances the prices at this temperature and returns their estimate at zero.</summary>
    public long[] Settle(BundlePool pool, int sweeps)
    {
        _market = new SoftMarket(pool, meter);
        _unsettled = _market.Settle(Prices, Temperature, sweeps);
        long[] estimate = (long[])Prices.Clone();
        for (int item = 0; _warmer is not null && item < estimate.Length; item++)
        {
            estimate[item] = Math.Max(0, Prices[item] + Trend(item));
        }

        return estimate;
    }

    /// <summary>Cools, unless that would strand prices that are still on the move and this temperature may yet be repeated.</summary>
    public bool TryHalve()
    {
        if (_warmer is not null && _unsettled > 0 && _repeats++ < maxRepeats)
        {
            return false;
        }

        long[] settled = (long[])Prices.Clone();
        for (int item = 0; _warmer is not null && item < settled.Length; item++)
        {
            Prices[item] = Math.Max(0, Prices[item] + (Trend(item) / 2));
        }

        _warmer = settled;
        _repeats = 0;
        Temperature /= 2;
        return true;
    }

    // A longer move is a price catching up, which says nothing of the line.
    private long Trend(int item)
    {
        long limit = (long)(SoftMarket.Reach * Temperature);
        return Math.Clamp(Prices[item] - _warmer![item], -limit, limit);
    }
}
