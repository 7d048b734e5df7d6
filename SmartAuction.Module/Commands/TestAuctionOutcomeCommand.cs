using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsDiagnostic.Test, "AuctionOutcome")]
[OutputType(typeof(bool), typeof(OutcomeVerification))]
public sealed class TestAuctionOutcomeCommand : AuctionCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => WriteObject(Detailed ? RunInBackground(() => OutcomeVerifier.Verify(outcome, Cancellation)) : Passes(outcome)));
        }
    }

    private bool Passes(AuctionOutcome outcome)
    {
        IReadOnlyList<string> violations = RunInBackground(() => OutcomeVerifier.Violations(outcome, Cancellation));
        foreach (string violation in violations.DefaultIfEmpty("Every check passed."))
        {
            WriteVerbose($"{outcome.Instance.Name}, {outcome.Mechanism}: {violation}");
        }

        return violations.Count == 0;
    }
}
