using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Item prices and the bound that they prove, in whole numbers.
/// </summary>
/// <remarks>
/// An allocation's worth is the prices of the items it sells plus the profit of each bidder's bundle at those prices.
/// No price is negative and no profit exceeds that bidder's best, so <see cref="Total"/> bounds every allocation.
/// What an allocation falls short by is its loss: the prices of its unsold items, plus what each bidder's bundle
/// falls short of their best. Every term of the loss is at least zero.
/// </remarks>
internal sealed record PriceBound(long[] Prices, long[] BestProfit, long Total)
{
    public static PriceBound At(long[] prices, DemandOracle oracle, long maxSteps)
    {
        long[] bestProfit = new long[oracle.Book.BidderCount];
        oracle.Ask((demand, first, end) =>
        {
            for (int bidder = first; bidder < end; bidder++)
            {
                demand.FindBest(bidder, prices, maxSteps);
                bestProfit[bidder] = demand.ProfitBound;
            }

            return bestProfit;
        });
        return new PriceBound(prices, bestProfit, Sum(prices) + Sum(bestProfit));
    }

    private static long Sum(long[] terms)
    {
        long sum = 0;
        foreach (long term in terms)
        {
            sum += term;
        }

        return sum;
    }
}
