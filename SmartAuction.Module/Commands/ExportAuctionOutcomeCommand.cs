using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Files;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Export, "AuctionOutcome", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportAuctionOutcomeCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [StrictNames]
    public OutcomeTable Table { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Export(outcome, $"Export the {outcome.Mechanism} outcome of {outcome.Instance}", (path, overwrite) => Write(outcome, path, overwrite));
        }
    }

    private void Write(AuctionOutcome outcome, string path, bool overwrite)
    {
        if (MyInvocation.BoundParameters.ContainsKey(nameof(Table)))
        {
            OutcomeFile.WriteTable(outcome, Table, path, overwrite, Cancellation);
        }
        else
        {
            OutcomeFile.Write(outcome, path, overwrite, Cancellation);
        }
    }
}
