using System.Diagnostics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The payment rule: every winner pays their own bid.</summary>
internal static class FirstPricePayment
{
    public static AuctionOutcome Charge(AuctionInstance instance, Mechanism mechanism, ClearingOptions options, Allocation allocation, long startTimestamp)
    {
        MarketData market = instance.Data;
        Winners winners = allocation.Winners;
        (Int128 revenue, Int128 reserves, long units) = Sum(market, winners);
        RowView<Trade> trades = new(winners.Count, trade => TradeOf(market, winners.Bids[trade], winners.UnitsOf(trade), options.CommissionRate));
        decimal TotalOf(int trade) => market.Amount(market.BidAmount[winners.Bids[trade]] * winners.UnitsOf(trade));
        return new AuctionOutcome(instance, options)
        {
            Mechanism = mechanism,
            Status = allocation.Status,
            Winners = winners,
            Trades = trades,
            TradeCount = winners.Count,
            UnitCount = units,
            Surplus = market.Amount(revenue - reserves),
            Revenue = market.Amount(revenue),
            Commission = options.CommissionRate == 0
                ? 0
                : Enumerable.Range(0, winners.Count).Sum(trade => Commission.On(TotalOf(trade), options.CommissionRate, market.Decimals)),
            Bound = allocation.Bound,
            ItemPrices = allocation.ItemPrices,
            WorkDone = allocation.WorkDone,
            Elapsed = Stopwatch.GetElapsedTime(startTimestamp),
        };
    }

    // The bids lie all over memory. A plain 64-bit loop lets many of those reads overlap, and a chunk cannot overflow it.
    private static (Int128 Bids, Int128 Reserves, long Units) Sum(MarketData market, Winners winners)
    {
        const int ChunkLength = (int)(long.MaxValue / Money.MaxUnits);
        Int128 bids = 0;
        Int128 reserves = 0;
        long unitCount = 0;
        for (int start = 0; start < winners.Count; start += ChunkLength)
        {
            long bidSum = 0;
            long reserveSum = 0;
            for (int trade = start; trade < Math.Min(start + ChunkLength, winners.Count); trade++)
            {
                int bid = winners.Bids[trade];
                int units = winners.UnitsOf(trade);
                bidSum += market.BidAmount[bid] * units;
                reserveSum += market.Reserve[market.BidItem[bid]] * units;
                unitCount += units;
            }

            bids += bidSum;
            reserves += reserveSum;
        }

        return (bids, reserves, unitCount);
    }

    private static Trade TradeOf(MarketData market, int bid, int units, decimal commissionRate)
    {
        int item = market.BidItem[bid];
        decimal amount = market.Amount(market.BidAmount[bid]);
        decimal total = market.Amount(market.BidAmount[bid] * units);
        return new Trade
        {
            Item = market.ItemIds[item],
            Seller = market.SellerIds[market.ItemSeller[item]],
            Buyer = market.BuyerIds[market.BidBuyer[bid]],
            Bid = amount,
            Reserve = market.Amount(market.Reserve[item]),
            Price = amount,
            Units = units,
            Total = total,
            Commission = Commission.On(total, commissionRate, market.Decimals),
        };
    }
}
