using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Rough prices by the subgradient method: raise the price of an item that several bidders want and lower that of an
/// item that nobody wants, in ever smaller steps. It asks only for best bundles, so it suits bidders of any size.
/// </summary>
internal static class Subgradient
{
    // An item that many want is raised no faster than this, or it would overshoot them all.
    private const int MaxExcess = 3;

    /// <summary>Each item's second-best bid, which is the right price wherever no limit binds.</summary>
    public static long[] SecondPrices(BidBook book)
    {
        long[] top = new long[book.ItemCount];
        long[] second = new long[book.ItemCount];
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            int item = book.Item[bid];
            second[item] = Math.Max(second[item], Math.Min(top[item], book.Worth[bid]));
            top[item] = Math.Max(top[item], book.Worth[bid]);
        }

        return second;
    }

    /// <summary>Moves the prices in place. A step is a share of the item's second-best bid, so cheap and dear items settle together.</summary>
    public static void Run(long[] prices, int passes, double firstStep, double lastStep, DemandOracle oracle)
    {
        BidBook book = oracle.Book;
        long[] stride = SecondPrices(book);
        double decay = Math.Pow(lastStep / firstStep, 1.0 / passes);
        for (double step = firstStep; passes-- > 0; step *= decay)
        {
            int[][] wanted = oracle.Ask((demand, first, end) => CountWanted(prices, demand, first, end));
            bool moved = false;

            // Above the second-best bid at most one bidder is left, so no price needs to be higher.
            for (int item = 0; item < prices.Length; item++)
            {
                int excess = -1;
                foreach (int[] counts in wanted)
                {
                    excess += counts[item];
                }

                long price = Math.Clamp(prices[item] + (long)(step * stride[item] * Math.Min(excess, MaxExcess)), 0, stride[item]);
                moved |= price != prices[item];
                prices[item] = price;
            }

            if (!moved)
            {
                return;
            }
        }
    }

    private static int[] CountWanted(long[] prices, Demand demand, int firstBidder, int endBidder)
    {
        int[] wanted = new int[prices.Length];
        for (int bidder = firstBidder; bidder < endBidder; bidder++)
        {
            demand.FindBest(bidder, prices, Demand.QuickSteps);
            foreach (int bid in demand.Bids)
            {
                wanted[demand.Book.Item[bid]]++;
            }
        }

        return wanted;
    }
}
