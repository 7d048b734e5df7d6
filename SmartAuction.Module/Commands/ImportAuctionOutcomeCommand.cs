using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Files;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Import, "AuctionOutcome", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(AuctionOutcome))]
public sealed class ImportAuctionOutcomeCommand : ImportCmdlet
{
    private protected override object Read(string path)
    {
        AuctionOutcome outcome = OutcomeFile.Read(path, Cancellation);
        Post(() => WriteVerbose($"{path} holds the {outcome.Mechanism} outcome of {outcome.Instance}."));
        if (outcome.AlteredParts.Count > 0)
        {
            Post(() => WriteWarning($"{path} was changed after it was saved ({string.Join(", ", outcome.AlteredParts)}). "
                + "Test-AuctionOutcome -Detailed lists the faults."));
        }

        return outcome;
    }
}
