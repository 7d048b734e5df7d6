using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Generation;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Rough prices by the subgradient method: raise the price of an item that is wanted beyond its supply and lower that
/// of one that is left over, in ever smaller steps. It asks only for best bundles, so it suits bidders of any size.
/// </summary>
internal static class Subgradient
{
    // An item that many want is raised no faster than this, or it would overshoot them all.
    private const double MaxExcess = 3;

    /// <summary>Moves the prices in place. A step is a share of the item's ceiling, so cheap and dear items settle together.</summary>
    public static IEnumerable<Pause> Run(long[] prices, int passes, double firstStep, double lastStep, DemandOracle oracle)
    {
        double decay = PortableMath.Exp(PortableMath.Log(lastStep / firstStep) / passes);
        for (double step = firstStep; passes-- > 0; step *= decay)
        {
            long[][] wanted = oracle.Ask((demand, first, end) => CountWanted(prices, demand, first, end));
            if (!Move(prices, wanted, step, oracle.Book))
            {
                yield break;
            }

            yield return default;
        }
    }

    private static bool Move(long[] prices, long[][] wanted, double step, BidBook book)
    {
        bool moved = false;
        for (int item = 0; item < prices.Length; item++)
        {
            long excess = -book.Supply[item];
            foreach (long[] counts in wanted)
            {
                excess += counts[item];
            }

            long ceiling = book.PriceCeiling[item];
            long move = ceiling == 0 ? 0 : (long)(step * ceiling * Math.Min((double)excess / book.Supply[item], MaxExcess));
            long price = Math.Clamp(prices[item] + move, 0, ceiling);
            moved |= price != prices[item];
            prices[item] = price;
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
