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
        Shopper shopper = new(new Assignment(book), meter);
        bool isFree = !prices.AsSpan().ContainsAnyExcept(0);
        long[] asked = new long[book.ItemCount];
        foreach (double share in isFree ? [1] : Markdowns)
        {
            for (int item = 0; item < asked.Length; item++)
            {
                asked[item] = (long)(share * prices[item]);
            }

            // A bidder keeps the choice of what they hold, at the same terms as the rest.
            for (int bidder = 0; bidder < book.BidderCount; bidder++)
            {
                shopper.GiveUp(bidder);
                shopper.Buy(bidder, asked, isFree ? Demand.ModerateSteps : Demand.QuickSteps);
            }
        }

        return shopper.Sale;
    }
}
