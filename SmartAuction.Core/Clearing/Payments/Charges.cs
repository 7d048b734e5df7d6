using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What a payment rule asks of the winners.</summary>
/// <param name="Totals">For each trade, what all its units cost; null where winners pay their bids.</param>
/// <param name="AreProven">False where a search behind them ended without a proof.</param>
internal sealed record Charges(decimal[]? Totals, bool AreProven = true)
{
    public static Charges Bids { get; } = new(Totals: null);

    public decimal TotalOf(MarketData market, Winners winners, int trade) =>
        Totals is null ? market.Amount(market.BidAmount[winners.Bids[trade]] * winners.UnitsOf(trade)) : Coins.Tidy(Totals[trade], market);
}
