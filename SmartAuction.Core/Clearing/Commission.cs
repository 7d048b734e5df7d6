using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The platform's share of a payment.</summary>
internal static class Commission
{
    /// <summary>Rounds to the market's unit or the cent, whichever is finer; a half goes up.</summary>
    public static decimal On(decimal payment, decimal rate, int marketDecimals) =>
        rate == 0 ? 0 : decimal.Round(payment * rate, Math.Max(marketDecimals, 2), MidpointRounding.AwayFromZero);

    /// <summary>For each item, the lowest bid that can trade, in units.</summary>
    public static long[] LowestBids(MarketData market, ClearingOptions options) =>
        options.NetReserve && options.CommissionRate > 0
            ? Array.ConvertAll(market.Reserve, reserve => LowestNetting(reserve, market, options.CommissionRate))
            : market.Reserve;

    // What the seller nets never falls as the bid rises, so the threshold can be bisected.
    private static long LowestNetting(long reserve, MarketData market, decimal rate)
    {
        long low = reserve;
        long high = (long)Math.Min(((reserve + 1) / (1 - rate)) + 1, Money.MaxUnits + 1);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            decimal bid = market.Amount(middle);
            if (bid - On(bid, rate, market.Decimals) >= market.Amount(reserve))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
