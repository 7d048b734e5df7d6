using System.Management.Automation;
using SmartAuction.Experiments;

namespace SmartAuction.Module.Commands;

/// <summary>The input and grouping that Measure- and Compare-AuctionOutcome share. Outcomes are measured as they come, so no market is kept.</summary>
public abstract class MetricsCmdlet : AuctionCmdlet
{
    private readonly MetricRowReader _reader = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MetricColumnCompleter))]
    public string[] GroupBy { get; set; } = [];

    private protected List<MetricRow> Rows { get; } = [];

    protected override void ProcessRecord()
    {
        foreach (PSObject input in InputObject)
        {
            Attempt(input, () =>
            {
                Cancellation.ThrowIfCancellationRequested();
                Take(_reader.Read(input));
            });
        }
    }

    private protected virtual void Take(MetricRow row) => Rows.Add(row);
}
