using System.Diagnostics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The payment rule: every winner pays their own bid.</summary>
internal static class FirstPricePayment
{
    public static AuctionOutcome Charge(AuctionInstance instance, Mechanism mechanism, ClearingOptions options, Allocation allocation, long startTimestamp)
    {
        MarketData market = instance.Data;
        int[] winners = Array.FindAll(allocation.WinningBidOfItem, bid => bid != Allocation.Unsold);
        Int128 revenue = 0;
        Int128 reserves = 0;
        decimal commission = 0;
        foreach (int bid in winners)
        {
            revenue += market.BidAmount[bid];
            reserves += market.Reserve[market.BidItem[bid]];
            commission += options.CommissionRate == 0 ? 0 : Commission.On(market.Amount(market.BidAmount[bid]), options.CommissionRate, market.Decimals);
        }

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
