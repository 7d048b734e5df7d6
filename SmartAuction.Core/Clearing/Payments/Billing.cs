using System.Diagnostics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Turns an allocation and its charges into an outcome.</summary>
internal static class Billing
{
    public static AuctionOutcome Bill(
        AuctionInstance instance, Mechanism mechanism, ClearingOptions options, Allocation allocation, Charges charges, long startTimestamp)
    {
        MarketData market = instance.Data;
        Winners winners = allocation.Winners;
        (Int128 bids, Int128 reserves, long units) = Sum(market, winners);
        decimal TotalOf(int trade) => charges.TotalOf(market, winners, trade);
        RowView<Trade> trades = new(winners.Count, trade => TradeOf(market, winners.Bids[trade], winners.UnitsOf(trade), TotalOf(trade), options));
        return new AuctionOutcome(instance, options)
        {
            Mechanism = mechanism,
            Status = allocation.Status,
            Winners = winners,
            Trades = trades,
            TradeCount = winners.Count,
            UnitCount = units,
            Surplus = market.Amount(bids - reserves),
            Revenue = charges.Totals is null ? market.Amount(bids) : Coins.Tidy(charges.Totals.Sum(), market),
            ArePaymentsProven = charges.AreProven,
            Commission = options.CommissionRate == 0
                ? 0
                : Enumerable.Range(0, winners.Count).Sum(trade => Commission.On(TotalOf(trade), options.CommissionRate, market)),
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

    private static Trade TradeOf(MarketData market, int bid, int units, decimal total, ClearingOptions options)
    {
        int item = market.BidItem[bid];
        decimal price = units == 1 ? total
            : Coins.Tidy(options.Payment == PaymentRule.Vcg ? Coins.Round(total / units, market) : total / units, market);
        return new Trade
        {
            Item = market.ItemIds[item],
            Seller = market.SellerIds[market.ItemSeller[item]],
            Buyer = market.BuyerIds[market.BidBuyer[bid]],
            Bid = market.Amount(market.BidAmount[bid]),
            Reserve = market.Amount(market.Reserve[item]),
            Price = price,
            Units = units,
            Total = total,
            Commission = Commission.On(total, options.CommissionRate, market),
        };
    }
}
