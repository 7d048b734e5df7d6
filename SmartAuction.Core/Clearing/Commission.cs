using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The platform's share of a payment.</summary>
internal static class Commission
{
    private const long RateScale = 1_000_000_000;

    /// <summary>Rounds to the market's unit or the cent, whichever is finer; a half goes up.</summary>
    public static decimal On(decimal payment, decimal rate, int marketDecimals) =>
        rate == 0 ? 0 : decimal.Round(payment * rate, PlacesFor(marketDecimals), MidpointRounding.AwayFromZero);

    /// <summary>For each item, the lowest bid that can trade, in the market's unit.</summary>
    public static long[] LowestBids(MarketData market, ClearingOptions options) =>
        options.NetReserve && options.CommissionRate > 0
            ? [.. Enumerable.Range(0, market.ItemCount).Select(item => LowestNetting(market, item, options.CommissionRate))]
            : market.Reserve;

    private static int PlacesFor(int marketDecimals) => Math.Max(marketDecimals, 2);

    // Rounding forgives a trade a shortfall of under half a coin, however many units it has. So the trade of all the units
    // offered is the hardest case, and the floor is the least bid with units * (reserve - bid * (1 - rate)) < half a coin.
    private static long LowestNetting(MarketData market, int item, decimal rate)
    {
        long coinsPerUnit = Money.PowerOfTen(PlacesFor(market.Decimals) - market.Decimals);
        Int128 halfCoins = (Int128)2 * coinsPerUnit * market.OfferedOf(item);
        Int128 toExceed = ((halfCoins * market.Reserve[item]) - 1) * RateScale;
        Int128 netOfOne = halfCoins * (long)((1 - rate) * RateScale);
        return toExceed < 0 ? 0 : (long)Int128.Min((toExceed / netOfOne) + 1, Money.MaxUnits + 1);
    }
}
