using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The platform's share of a payment.</summary>
internal static class Commission
{
    private const long RateScale = 1_000_000_000;

    public static decimal On(decimal payment, decimal rate, MarketData market) => rate == 0 ? 0 : Coins.Round(payment * rate, market);

    /// <summary>For each item, the lowest bid that can trade, in the market's unit.</summary>
    public static long[] LowestBids(MarketData market, ClearingOptions options) =>
        options.NetReserve && options.CommissionRate > 0
            ? [.. Enumerable.Range(0, market.ItemCount).Select(item => LowestNetting(market, item, options.CommissionRate))]
            : market.Reserve;

    // Rounding forgives a trade a shortfall of under half a coin, however many units it has. So the trade of all the units
    // offered is the hardest case, and the floor is the least bid with units * (reserve - bid * (1 - rate)) < half a coin.
    private static long LowestNetting(MarketData market, int item, decimal rate)
    {
        Int128 halfCoins = (Int128)2 * Coins.PerUnit(market) * market.OfferedOf(item);
        Int128 toExceed = ((halfCoins * market.Reserve[item]) - 1) * RateScale;
        Int128 netOfOne = halfCoins * (long)((1 - rate) * RateScale);
        return toExceed < 0 ? 0 : (long)Int128.Min((toExceed / netOfOne) + 1, Money.MaxUnits + 1);
    }
}
