using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Lowers a <see cref="SoftMarket"/>'s temperature by halves. Near the end the balanced prices lie on a straight line
/// in the temperature, so two stages give a far better estimate of its end than either alone.
/// </summary>
internal sealed class Cooling(long[] startPrices, double startTemperature, Deadline deadline)
{
    private long[]? _warmer;
    private SoftMarket? _market;

    /// <summary>Where the next stage starts.</summary>
    public long[] Prices { get; } = (long[])startPrices.Clone();

    public double Temperature { get; private set; } = startTemperature;

    /// <summary>How near their bidder's best the next stage needs its bundles to be.</summary>
    public long Window => (long)(SoftMarket.Horizon * Temperature);

    /// <summary>How many prices were still on the move when the last stage ended.</summary>
    public int Unsettled { get; private set; }

    public double[] Shares() => _market!.Shares();

    /// <summary>Balances the prices at this temperature and returns their estimate at zero.</summary>
    public long[] Settle(BundlePool pool, int sweeps)
    {
        _market = new SoftMarket(pool, deadline);
        Unsettled = _market.Settle(Prices, Temperature, sweeps);
        long[] estimate = (long[])Prices.Clone();
        for (int item = 0; _warmer is not null && item < estimate.Length; item++)
        {
            estimate[item] = pool.AllowedPrice(item, Prices[item] + Trend(item));
        }

        return estimate;
    }

    public void Halve(BundlePool pool)
    {
        long[] settled = (long[])Prices.Clone();
        for (int item = 0; _warmer is not null && item < settled.Length; item++)
        {
            Prices[item] = pool.AllowedPrice(item, Prices[item] + (Trend(item) / 2));
        }

        _warmer = settled;
        Temperature /= 2;
    }

    // A longer move is a price catching up, which says nothing of the line.
    private long Trend(int item)
    {
        long limit = (long)(SoftMarket.Reach * Temperature);
        return Math.Clamp(Prices[item] - _warmer![item], -limit, limit);
    }
}
