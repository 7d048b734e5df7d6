using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Reports;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Export, "AuctionReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportAuctionReportCommand : ExportCmdlet
{
    private readonly MetricRowReader _reader = new();

    // A script block for -Path can send each row to a report of its own group.
    private readonly List<(string Path, MetricRow Row)> _rows = [];
    private readonly List<string> _salePaths = [];
    private bool _hadInput;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    protected override void ProcessRecord()
    {
        foreach (PSObject input in InputObject)
        {
            _hadInput = true;
            if (input.BaseObject is AuctionOutcome outcome)
            {
                _salePaths.Add(Path);
                Export(outcome, $"Export the sale report of {outcome}", (path, overwrite) => HtmlReport.Save(outcome, path, overwrite, Cancellation));
            }
            else
            {
                Attempt(input, () =>
                {
                    Cancellation.ThrowIfCancellationRequested();
                    _rows.Add((Path, _reader.Read(input)));
                });
            }
        }
    }

    protected override void EndProcessing()
    {
        if (!_hadInput)
        {
            WriteError(ErrorRecords.For(Study.NothingToReport(), null));
        }

        if (_salePaths.Distinct().Count() < _salePaths.Count)
        {
            WriteWarning("Each outcome makes a sale report of its own. "
                + "For one study report on them all, pipe them through Measure-AuctionOutcome first.");
        }

        foreach (IGrouping<string, MetricRow> rows in _rows.GroupBy(each => each.Path, each => each.Row))
        {
            Path = rows.Key;
            Export(Path, $"Export the study report of {rows.Count()} rows", (path, overwrite) => HtmlReport.Save(rows, path, overwrite, Cancellation));
        }
    }
}
