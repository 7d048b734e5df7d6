using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Item prices and the bound that they prove, in whole numbers.
/// </summary>
/// <remarks>
/// An allocation's worth is the prices of the units it sells plus the profit of each bidder's bundle at those prices.
/// No price is negative and no profit exceeds that bidder's best, so <see cref="Total"/> bounds every allocation.
/// What an allocation falls short by is its loss: the prices of its unsold units, plus what each bidder's bundle
/// falls short of their best. Every term of the loss is at least zero.
/// </remarks>
internal sealed class PriceBound
{
    private PriceBound(long[] prices, long[] bestProfit, long priceTotal)
    {
        Prices = prices;
        BestProfit = bestProfit;
        Total = priceTotal;
        foreach (long profit in bestProfit)
        {
            Total = checked(Total + profit);
        }
    }

    public long[] Prices { get; }

    /// <summary>For each bidder, a profit that none of their bundles exceeds.</summary>
    public long[] BestProfit { get; }

    public long Total { get; }

    /// <exception cref="ArgumentOutOfRangeException">A price is negative.</exception>
    /// <exception cref="OverflowException">The prices are too large to add up.</exception>
    public static PriceBound At(long[] prices, DemandOracle oracle, long maxSteps)
    {
        long priceTotal = TotalOf(prices, oracle.Book);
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
        return new PriceBound(prices, bestProfit, priceTotal);
    }

    /// <summary>The bound of selling each unit to its best bid, as if no bidder had limits.</summary>
    public static PriceBound WithoutLimits(BidBook book)
    {
        long[] bestProfit = new long[book.BidderCount];
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            bestProfit[book.Bidder[bid]] += Math.Max(book.Worth[bid] - book.PriceCeiling[book.Item[bid]], 0) * book.Units[bid];
        }

        return new PriceBound(book.PriceCeiling, bestProfit, TotalOf(book.PriceCeiling, book));
    }

    /// <summary>The same bound in surplus, for a book whose worth is rounded up.</summary>
    public static Int128 ExactWithoutLimits(BidBook book)
    {
        long[] surplus = [.. Enumerable.Range(0, book.BidCount).Select(book.Surplus)];
        long[] prices = MarginalBids.Of(book.Supply, book.Item, book.Units, surplus, book.BidsOnItem);
        Int128 total = 0;
        for (int item = 0; item < book.ItemCount; item++)
        {
            total += (Int128)prices[item] * book.Supply[item];
            foreach (int bid in book.BidsOnItem[item])
            {
                total += (Int128)Math.Max(surplus[bid] - prices[item], 0) * book.Units[bid];
            }
        }

        return total;
    }

    private static long TotalOf(long[] prices, BidBook book)
    {
        long total = 0;
        for (int item = 0; item < book.ItemCount; item++)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(prices[item], nameof(prices));
            total = checked(total + (prices[item] * book.Supply[item]));
        }

        return total;
    }
}
