using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// The quickest way from rough prices to an allocation. Bidders take turns buying their best bundle of what is left,
/// and what nobody takes is offered again for less.
/// </summary>
internal static class TurnTaking
{
    private const long Taken = long.MaxValue;
    private static readonly double[] Markdowns = [1, 0.95, 0.8];

    public static int[] Allocate(long[] prices, Demand demand, long maxSteps)
    {
        BidBook book = demand.Book;
        int[] winners = book.WinnersFrom([]);
        long[] asked = new long[book.ItemCount];
        foreach (double share in prices.AsSpan().ContainsAnyExcept(0) ? Markdowns : [1])
        {
            for (int item = 0; item < asked.Length; item++)
            {
                asked[item] = winners[item] == Allocation.Unsold ? (long)(share * prices[item]) : Taken;
            }

            for (int bidder = 0; bidder < book.BidderCount; bidder++)
            {
                // A bidder keeps the choice of what they hold, at the same terms as the rest.
                for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
                {
                    int item = book.Item[bid];
                    (winners[item], asked[item]) = winners[item] == bid ? (Allocation.Unsold, (long)(share * prices[item])) : (winners[item], asked[item]);
                }

                demand.FindBest(bidder, asked, maxSteps);
                foreach (int bid in demand.Bids)
                {
                    (winners[book.Item[bid]], asked[book.Item[bid]]) = (bid, Taken);
                }
            }
        }

        return winners;
    }
}
