using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Export, "AuctionInstance", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo), typeof(DirectoryInfo))]
public sealed class ExportAuctionInstanceCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionInstance))]
    public AuctionInstance[] Instance { get; set; } = [];

    protected override void ProcessRecord()
    {
        foreach (AuctionInstance instance in Instance)
        {
            if (instance.Data.UnreadableTime is { } fault)
            {
                WriteWarning($"Times that could not be read are not saved with {instance}. {fault}");
            }

            Export(instance, $"Export market {instance}", (path, overwrite) => MarketFile.Write(instance, path, overwrite, Cancellation));
        }
    }
}
