using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Generation;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Rough prices by the subgradient method: raise the price of an item that is wanted beyond its supply and lower that
/// of one that is left over, in ever smaller steps. It asks only for best bundles, so it suits bidders of any size.
/// </summary>
/// <param name="oracle">Finds the best bundles.</param>
/// <param name="drifts">Whether the prices also move together, by the mean excess.</param>
internal sealed class Subgradient(DemandOracle oracle, bool drifts)
{
    // An item that many want is raised no faster than this, or it would overshoot them all.
    private const double MaxExcess = 3;

    // Where bundles are long, all prices can be wrong the same way, and each item's own excess shows that only faintly.
    // So the mean excess moves them all, with this weight.
    private const double DriftWeight = 10;

    private readonly BidBook _book = oracle.Book;

    /// <summary>Moves the prices in place. A step is a share of the item's ceiling, so cheap and dear items settle together.</summary>
    public IEnumerable<Pause> Run(long[] prices, int passes, double firstStep, double lastStep)
    {
        double decay = PortableMath.Exp(PortableMath.Log(lastStep / firstStep) / passes);
        for (double step = firstStep; passes-- > 0; step *= decay)
        {
            long[] excess = Excess(prices);
            if (!Move(prices, excess, step, drifts ? Drift(prices, excess) : 0))
            {
                yield break;
            }

            yield return default;
        }
    }

    // A free item that is left over is where it belongs.
    private static bool CanMove(long price, long excess) => price > 0 || excess > 0;

    private long[] Excess(long[] prices)
    {
        long[][] wanted = oracle.Ask((demand, first, end) => CountWanted(prices, demand, first, end));
        long[] excess = wanted[0];
        for (int item = 0; item < excess.Length; item++)
        {
            excess[item] -= _book.Supply[item];
            for (int stretch = 1; stretch < wanted.Length; stretch++)
            {
                excess[item] += wanted[stretch][item];
            }
        }

        return excess;
    }

    private double Drift(long[] prices, long[] excess)
    {
        double beyond = 0;
        double offered = 0;
        for (int item = 0; item < prices.Length; item++)
        {
            double ceiling = CanMove(prices[item], excess[item]) ? _book.PriceCeiling[item] : 0;
            beyond += ceiling * excess[item];
            offered += ceiling * _book.Supply[item];
        }

        return offered > 0 ? Math.Clamp(DriftWeight * beyond / offered, -1, 1) : 0;
    }

    private bool Move(long[] prices, long[] excess, double step, double drift)
    {
        bool moved = false;
        for (int item = 0; item < prices.Length; item++)
        {
            long ceiling = _book.PriceCeiling[item];
            if (ceiling > 0 && CanMove(prices[item], excess[item]))
            {
                long move = (long)(step * ceiling * (Math.Min((double)excess[item] / _book.Supply[item], MaxExcess) + drift));
                long price = Math.Clamp(prices[item] + move, 0, ceiling);
                moved |= price != prices[item];
                prices[item] = price;
            }
        }

        return moved;
    }

    private static long[] CountWanted(long[] prices, Demand demand, int firstBidder, int endBidder)
    {
        long[] wanted = new long[prices.Length];
        for (int bidder = firstBidder; bidder < endBidder; bidder++)
        {
            demand.FindBest(bidder, prices, Demand.QuickSteps);
            foreach (Pick pick in demand.Picks)
            {
                wanted[demand.Book.Item[pick.Bid]] += pick.Units;
            }
        }

        return wanted;
    }
}
