using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsDiagnostic.Test, "AuctionOutcome")]
[OutputType(typeof(bool), typeof(OutcomeVerification))]
public sealed class TestAuctionOutcomeCommand : WhatIfCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public SwitchParameter RequireProof { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => WriteObject(Detailed ? Verify(outcome) : Passes(outcome)));
        }
    }

    private protected override void Validate()
    {
        base.Validate();
        if (!RequireProof)
        {
            RefuseWithout(nameof(RequireProof), nameof(TimeLimitSeconds), nameof(ThreadCount));
        }
    }

    private OutcomeVerification Verify(AuctionOutcome outcome)
    {
        if (!RequireProof)
        {
            return RunInBackground(() => OutcomeVerifier.Verify(outcome, Cancellation));
        }

        OutcomeVerification verification = Search<OutcomeVerification, ClearingProgress>(
            $"Confirming the outcome of {outcome.Instance.Name}",
            progress => OutcomeVerifier.Prove(outcome, Limits, progress, Cancellation),
            latest => (InvokeClearingCommand.StatusOf(latest), -1));
        if (verification.RanOutOfTime)
        {
            WriteWarning($"{outcome.Instance.Name}: the outcome is neither confirmed nor refuted. {verification.Violations[0]}");
        }

        return verification;
    }

    private bool Passes(AuctionOutcome outcome)
    {
        IReadOnlyList<string> violations = RequireProof
            ? Verify(outcome).Violations
            : RunInBackground(() => OutcomeVerifier.Violations(outcome, Cancellation));
        foreach (string violation in violations.DefaultIfEmpty("Every check passed."))
        {
            WriteVerbose($"{outcome.Instance.Name}, {outcome.Mechanism}: {violation}");
        }

        return violations.Count == 0;
    }
}
