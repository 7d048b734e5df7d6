using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// The quickest way from rough prices to an allocation. Bidders take turns buying their best bundle of what is left,
/// and what nobody takes is offered again for less.
/// </summary>
internal static class TurnTaking
{
    private static readonly double[] Markdowns = [1, 0.95, 0.8];

    public static Assignment Allocate(BidBook book, long[] prices, WorkMeter meter)
    {
        Assignment sale = new(book);
        Demand demand = new(book, meter) { Most = new int[book.BidCount] };
        bool isFree = !prices.AsSpan().ContainsAnyExcept(0);
        long[] asked = new long[book.ItemCount];
        foreach (double share in isFree ? [1] : Markdowns)
        {
            for (int item = 0; item < asked.Length; item++)
            {
                asked[item] = (long)(share * prices[item]);
            }

            for (int bidder = 0; bidder < book.BidderCount; bidder++)
            {
                // A bidder keeps the choice of what they hold, at the same terms as the rest.
                for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
                {
                    if (sale.Units[bid] > 0)
                    {
                        sale.Remove(bid, sale.Units[bid]);
                    }

                    demand.Most[bid] = Math.Min(book.Units[bid], sale.Unsold[book.Item[bid]]);
                }

                demand.FindBest(bidder, asked, isFree ? Demand.ModerateSteps : Demand.QuickSteps);
                foreach ((int bid, int units) in demand.Picks)
                {
                    sale.Add(bid, units);
                }
            }
        }

        return sale;
    }
}
