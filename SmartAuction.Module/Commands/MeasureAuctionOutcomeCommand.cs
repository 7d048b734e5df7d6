using System.Management.Automation;
using SmartAuction.Experiments;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "AuctionOutcome")]
[OutputType(typeof(MetricRow))]
[OutputType(MetricRowWriter.SummaryType)]
public sealed class MeasureAuctionOutcomeCommand : MetricsCmdlet
{
    [Parameter]
    public SwitchParameter Summary { get; set; }

    private bool Summarizes => Summary || GroupBy.Length > 0;

    protected override void EndProcessing()
    {
        if (Summarizes)
        {
            Attempt(null, WriteSummaries);
        }
    }

    private protected override void Take(MetricRow row)
    {
        if (Summarizes)
        {
            base.Take(row);
        }
        else
        {
            WriteObject(MetricRowWriter.Flatten(row));
        }
    }

    private void WriteSummaries()
    {
        IReadOnlyList<MechanismSummary> summaries = RunInBackground(() => MetricStatistics.Summarize(Rows, GroupBy));
        WriteVerbose($"Summarized {Rows.Count} rows in {summaries.Count} groups.");
        string[] patchy = [.. MetricColumns.Measures.Select(measure => measure.Name)
            .Where(name => summaries.Any(summary => summary.Measures[name]?.Count < summary.Count))];
        if (patchy.Length > 0)
        {
            WriteWarning($"Some rows have no {string.Join(" or ", patchy)}. Those means cover only the rows that do.");
        }

        int repeats = Rows.Count - Rows.Distinct().Count();
        if (repeats > 0)
        {
            WriteWarning($"{repeats} of the {Rows.Count} rows repeat an earlier row exactly, and are counted again. Check that no file was read twice.");
        }

        WriteObject(summaries.Select(MetricRowWriter.Flatten), enumerateCollection: true);
    }
}
