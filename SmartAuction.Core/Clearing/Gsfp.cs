using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Algorithm 1 of the paper: take bids from the highest surplus down while they fit.</summary>
internal static class Gsfp
{
    public static Allocation Allocate(ClearingTask task)
    {
        MarketData market = task.Market;
        int[] winners = new int[market.ItemCount];
        Array.Fill(winners, Allocation.Unsold);
        long[] budgetLeft = [.. market.Budget];
        int[] capLeft = [.. market.Cap];
        foreach (int bid in Enumerable.Range(0, market.BidCount)
            .Where(bid => market.BidAmount[bid] >= task.LowestBid[market.BidItem[bid]])
            .OrderBy(bid => (market.Reserve[market.BidItem[bid]] - market.BidAmount[bid], -market.BidAmount[bid],
                task.Ties.SellerItemRank[market.BidItem[bid]], task.Ties.BuyerRank[market.BidBuyer[bid]])))
        {
            int buyer = market.BidBuyer[bid];
            if (winners[market.BidItem[bid]] == Allocation.Unsold && capLeft[buyer] > 0 && budgetLeft[buyer] >= market.BidAmount[bid])
            {
                winners[market.BidItem[bid]] = bid;
                capLeft[buyer]--;
                budgetLeft[buyer] -= market.BidAmount[bid];
            }
        }

        return new Allocation(winners);
    }
}
