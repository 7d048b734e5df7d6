using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Compare, "AuctionOutcome")]
[OutputType(MetricRowWriter.ComparisonType)]
public sealed class CompareAuctionOutcomeCommand : MetricsCmdlet
{
    [Parameter]
    [StrictNames]
    public Mechanism Baseline { get; set; } = Mechanism.ParallelFP;

    protected override void EndProcessing()
    {
        if (Rows.Count > 0)
        {
            Attempt(null, WriteComparisons);
        }
    }

    private void WriteComparisons()
    {
        Mechanism[] present = [.. Rows.Select(row => row.Mechanism).Distinct().Order()];
        if (present.Length < 2 || !present.Contains(Baseline))
        {
            throw new AuctionException(
                "NothingToCompare",
                $"A comparison needs rows of the baseline, {Baseline}, and of another mechanism, but the input has only {string.Join(" and ", present)}. "
                + (present.Length < 2 ? "Clear the markets with more mechanisms." : "Name one of those with -Baseline."));
        }

        IReadOnlyList<MechanismComparison> comparisons = RunInBackground(() => MetricStatistics.Compare(Rows, Baseline, GroupBy));
        WriteVerbose($"Made {comparisons.Sum(comparison => comparison.Count)} pairs with {Baseline} from {Rows.Count} rows.");
        if (MetricColumns.MixedTerms(Rows) is [_, ..] terms && comparisons.Any(comparison => comparison.UnpairedCount > 0))
        {
            WriteWarning($"The rows differ in {string.Join(" and ", terms)}, and only rows that agree are paired. "
                + "To compare across them on purpose, drop those columns from the metric rows with Select-Object -ExcludeProperty.");
        }

        foreach (IGrouping<Mechanism, MechanismComparison> groups in comparisons.GroupBy(comparison => comparison.Mechanism))
        {
            WarnOf(groups, each => each.UnpairedCount, "with a row for only one of the two, left out of every figure");
            WarnOf(groups, each => each.Welfare.ZeroBaselineCount, "with a baseline of 0, left out of WelfareGainPercent");
            WarnOf(groups, each => each.SellerSurplus.ZeroBaselineCount, "with a baseline of 0, left out of SellerSurplusGainPercent");
            WarnOf(groups, each => each.Revenue.ZeroBaselineCount, "with a baseline of 0, left out of RevenueGainPercent");
            WarnOf(groups, each => each.ZeroRuntimeCount, "with a runtime of 0, left out of the runtime ratios");
        }

        WriteObject(comparisons.Select(MetricRowWriter.Flatten), enumerateCollection: true);
    }

    private void WarnOf(IGrouping<Mechanism, MechanismComparison> groups, Func<MechanismComparison, int> countOf, string what)
    {
        int count = groups.Sum(countOf);
        if (count > 0)
        {
            WriteWarning($"{groups.Key} against {Baseline}: {count} {(count == 1 ? "market" : "markets")} {what}.");
        }
    }
}
