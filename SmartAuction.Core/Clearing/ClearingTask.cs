using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What every mechanism is given.</summary>
/// <param name="Market">The market.</param>
/// <param name="LowestBid">For each item, the lowest bid that can trade: the reserve, or more when reserves are net.</param>
/// <param name="Ties">Who goes first in a tie.</param>
/// <param name="Cancellation">Abandons the clearing.</param>
internal sealed record ClearingTask(MarketData Market, long[] LowestBid, TieOrder Ties, CancellationToken Cancellation)
{
    public static ClearingTask For(MarketData market, ClearingOptions options, CancellationToken cancellation) =>
        new(market, Commission.LowestBids(market, options), TieOrder.For(market, options.TieBreakSeed), cancellation);
}
