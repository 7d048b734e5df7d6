using SmartAuction.Clearing;

namespace SmartAuction.Baselines;

/// <summary>PAB's three objectives.</summary>
internal readonly record struct Totals(decimal Surplus, decimal Revenue, long Units)
{
    public static Totals Of(AuctionOutcome outcome) => new(outcome.Surplus, outcome.Revenue, outcome.UnitCount);

    public bool Beats(Totals other) => (Surplus, Revenue, Units).CompareTo((other.Surplus, other.Revenue, other.Units)) > 0;

    public override string ToString() => FormattableString.Invariant($"{Surplus} / {Revenue} / {Units}");
}
