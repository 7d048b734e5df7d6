using System.Numerics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Spreads what one buyer pays above their reserves over their trades, in whole coins that add up exactly.</summary>
internal static class VcgSpread
{
    /// <summary>Each trade's total. <paramref name="aboveReserves"/> is in the market's unit, and at most the trades' surplus.</summary>
    public static decimal[] Totals(ClearingTask task, Winners winners, int[] trades, Int128 aboveReserves)
    {
        MarketData market = task.Market;
        long coinsPerUnit = Coins.PerUnit(market);
        Part[] parts = Array.ConvertAll(trades, trade =>
        {
            int item = market.BidItem[winners.Bids[trade]];
            long coins = coinsPerUnit * winners.UnitsOf(trade);
            long surplus = market.SurplusOf(winners.Bids[trade]) * coins;
            return new Part(market.Reserve[item] * coins, surplus, (task.LowestBid[item] - market.Reserve[item]) * coins);
        });
        Spread((BigInteger)aboveReserves * coinsPerUnit, parts);
        return Array.ConvertAll(parts, part => Money.ToDecimal(part.Reserve + part.Share, Coins.Places(market)));
    }

    // A trade whose share would fall under its floor stays there, and the others pay that much less.
    private static void Spread(BigInteger amount, Part[] parts)
    {
        Comparer<Part> byFloorOverSurplus = Comparer<Part>.Create(
            (first, second) => ((Int128)first.Least * second.Surplus).CompareTo((Int128)second.Least * first.Surplus));
        Queue<Part> open = new(parts.Where(part => part.Surplus > 0).OrderDescending(byFloorOverSurplus));
        BigInteger surplus = open.Aggregate(BigInteger.Zero, (sum, part) => sum + part.Surplus);
        while (open.TryPeek(out Part? part) && amount * part.Surplus < part.Least * surplus)
        {
            open.Dequeue();
            amount -= part.Least;
            surplus -= part.Surplus;
        }

        if (open.Count > 0)
        {
            InProportion(amount, surplus, open);
        }
    }

    // The coins that rounding down leaves go to the largest remainders.
    private static void InProportion(BigInteger amount, BigInteger surplus, IEnumerable<Part> parts)
    {
        BigInteger left = amount;
        foreach (Part part in parts)
        {
            part.Share = (long)(amount * part.Surplus / surplus);
            left -= part.Share;
        }

        foreach (Part part in parts.OrderByDescending(part => amount * part.Surplus % surplus).Take((int)left))
        {
            part.Share++;
        }
    }

    private sealed record Part(long Reserve, long Surplus, long Least)
    {
        public long Share { get; set; } = Least;
    }
}
