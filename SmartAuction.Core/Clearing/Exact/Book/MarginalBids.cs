using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Finds each item's first losing bid when no buyer has limits: the second best, where the item is one unit.</summary>
internal static class MarginalBids
{
    /// <returns>Its worth for each item, or 0 where every bid can be filled.</returns>
    public static long[] Of(int[] supply, int[] itemOfBid, int[] units, long[] worth, Groups bidsOnItem)
    {
        long[] top = new long[supply.Length];
        long[] marginal = new long[supply.Length];
        for (int bid = 0; bid < worth.Length; bid++)
        {
            int item = itemOfBid[bid];
            marginal[item] = Math.Max(marginal[item], Math.Min(top[item], worth[bid]));
            top[item] = Math.Max(top[item], worth[bid]);
        }

        for (int item = 0; item < supply.Length; item++)
        {
            if (supply[item] > 1)
            {
                marginal[item] = Beyond(supply[item], bidsOnItem[item].ToArray(), units, worth);
            }
        }

        return marginal;
    }

    private static long Beyond(long supply, int[] bids, int[] units, long[] worth)
    {
        KeySort.Ascending(Array.ConvertAll(bids, bid => -worth[bid]), bids);
        foreach (int bid in bids)
        {
            if ((supply -= units[bid]) < 0)
            {
                return worth[bid];
            }
        }

        return 0;
    }
}
