using SmartAuction.Clearing;

namespace SmartAuction.Baselines;

/// <summary>What the plain MIP reached.</summary>
/// <param name="Totals">Its best allocation's totals.</param>
/// <param name="ProvenObjectives">How many of the three objectives it proved.</param>
/// <param name="Seconds">Its time; the limit if it was cut off.</param>
/// <param name="KeepsBudgets">False if the solver's tolerance let a budget be exceeded, so that the totals mean nothing.</param>
internal sealed record PlainMipRun(Totals Totals, int ProvenObjectives, double Seconds, bool KeepsBudgets)
{
    public bool IsProven => ProvenObjectives == 3 && KeepsBudgets;

    /// <summary>Whether a PAB outcome matches all that this run proved, and its bound holds for what this run found.</summary>
    public bool AgreesWith(AuctionOutcome outcome) => !KeepsBudgets || (
        Totals.Surplus <= outcome.Bound
        && (ProvenObjectives < 1 || outcome.Surplus <= Totals.Surplus)
        && (outcome.Status != ClearingStatus.Optimal || (
            (ProvenObjectives < 1 || outcome.Surplus == Totals.Surplus)
            && (ProvenObjectives < 2 || outcome.Revenue == Totals.Revenue)
            && (ProvenObjectives < 3 || outcome.UnitCount == Totals.Units))));
}
