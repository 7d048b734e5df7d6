using System.Diagnostics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The payment rule: every winner pays their own bid.</summary>
internal static class FirstPricePayment
{
    public static AuctionOutcome Charge(AuctionInstance instance, Mechanism mechanism, ClearingOptions options, Allocation allocation, long startTimestamp)
    {
        MarketData market = instance.Data;
        int[] winners = new int[market.ItemCount - allocation.WinningBidOfItem.AsSpan().Count(Allocation.Unsold)];
        Int128 reserves = 0;
        for (int item = 0, trade = 0; item < market.ItemCount; item++)
        {
            if (allocation.WinningBidOfItem[item] != Allocation.Unsold)
            {
                winners[trade++] = allocation.WinningBidOfItem[item];
                reserves += market.Reserve[item];
            }
        }

        Int128 revenue = SumOfBids(winners, market.BidAmount);
        decimal commission = options.CommissionRate == 0
            ? 0
            : winners.Sum(bid => Commission.On(market.Amount(market.BidAmount[bid]), options.CommissionRate, market.Decimals));
        return new AuctionOutcome(instance, options)
        {
            Mechanism = mechanism,
            Status = allocation.Status,
            WinningBids = winners,
            Trades = new RowView<Trade>(winners.Length, index => TradeOf(market, winners[index], options.CommissionRate)),
            TradeCount = winners.Length,
            Surplus = market.Amount(revenue - reserves),
            Revenue = market.Amount(revenue),
            Commission = commission,
            Bound = allocation.Bound,
            ItemPrices = allocation.ItemPrices,
            Elapsed = Stopwatch.GetElapsedTime(startTimestamp),
        };
    }

    // The bids lie all over memory. A plain 64-bit loop lets many of those reads overlap, and a chunk cannot overflow it.
    private static Int128 SumOfBids(int[] bids, long[] amounts)
    {
        const int ChunkLength = (int)(long.MaxValue / Money.MaxUnits);
        Int128 total = 0;
        for (int start = 0; start < bids.Length; start += ChunkLength)
        {
            long sum = 0;
            foreach (int bid in bids.AsSpan(start, Math.Min(ChunkLength, bids.Length - start)))
            {
                sum += amounts[bid];
            }

            total += sum;
        }

        return total;
    }

    private static Trade TradeOf(MarketData market, int bid, decimal commissionRate)
    {
        int item = market.BidItem[bid];
        decimal amount = market.Amount(market.BidAmount[bid]);
        return new Trade
        {
            Item = market.ItemIds[item],
            Seller = market.SellerIds[market.ItemSeller[item]],
            Buyer = market.BuyerIds[market.BidBuyer[bid]],
            Bid = amount,
            Reserve = market.Amount(market.Reserve[item]),
            Price = amount,
            Commission = Commission.On(amount, commissionRate, market.Decimals),
        };
    }
}
