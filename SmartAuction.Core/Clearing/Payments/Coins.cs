using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>A coin is the market's unit or the cent, whichever is finer. Shares of an amount are rounded to it.</summary>
internal static class Coins
{
    public static int Places(MarketData market) => Math.Max(market.Decimals, 2);

    public static long PerUnit(MarketData market) => Money.PowerOfTen(Places(market) - market.Decimals);

    /// <summary>A half goes up.</summary>
    public static decimal Round(decimal amount, MarketData market) => decimal.Round(amount, Places(market), MidpointRounding.AwayFromZero);

    public static bool AreWhole(decimal amount, MarketData market) => Round(amount, market) == amount;

    /// <summary>The same amount with the market's decimal places, or else a coin's, so that prices are written like bids.</summary>
    public static decimal Tidy(decimal amount, MarketData market) =>
        decimal.Round(amount, market.Decimals) == amount ? decimal.Round(amount, market.Decimals) + market.Amount(0)
        : AreWhole(amount, market) ? Round(amount, market) + Money.ToDecimal(0L, Places(market))
        : amount;
}
