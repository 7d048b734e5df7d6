using SmartAuction.Clearing;

namespace SmartAuction.Baselines;

/// <summary>PAB's three objectives.</summary>
internal readonly record struct Totals(decimal Surplus, decimal Revenue, int Trades)
{
    public static Totals Of(AuctionOutcome outcome) => new(outcome.Surplus, outcome.Revenue, outcome.TradeCount);

    public override string ToString() => FormattableString.Invariant($"{Surplus} / {Revenue} / {Trades}");
}
