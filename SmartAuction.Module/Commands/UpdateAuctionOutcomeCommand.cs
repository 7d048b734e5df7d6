using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Update, "AuctionOutcome")]
[OutputType(typeof(AuctionOutcome))]
public sealed class UpdateAuctionOutcomeCommand : AuctionCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] WithdrawnItem { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] DefaultedBuyer { get; set; } = [];

    [Parameter]
    public SwitchParameter NoReoffer { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => WriteObject(Amend(outcome)));
        }
    }

    // There are no wildcards, because a pattern could cancel more than was meant.
    private static string[] AsSpelledIn(IdList ids, string[] names)
    {
        ILookup<string, string> alike = Enumerable.Range(0, ids.Count).Select(index => ids[index]).ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(name => name.Trim()).Select(name => alike[name].ToArray() is [string only] ? only : name)];
    }

    private AuctionOutcome Amend(AuctionOutcome outcome)
    {
        MarketData market = outcome.Instance.Data;
        AuctionOutcome amended = RunInBackground(() => OutcomeAmender.Amend(
            outcome, AsSpelledIn(market.ItemIds, WithdrawnItem), AsSpelledIn(market.BuyerIds, DefaultedBuyer), !NoReoffer, Cancellation));
        foreach (Amendment amendment in amended.Amendments.Skip(outcome.Amendments.Count))
        {
            WriteVerbose($"{outcome.Instance.Name}: {amendment}, which cancelled {Wording.Count(amendment.CancelledTrades.Count, "trade")} "
                + $"and made {amendment.NewTrades.Count}.");
        }

        if (amended.History!.Rounds[^1].Reoffer is { } reoffer
            && (!reoffer.ArePaymentsProven || (reoffer.Status == ClearingStatus.Feasible && !reoffer.Options.Accepts(reoffer.GapPercent))))
        {
            WriteWarning($"{outcome.Instance.Name}: the sale's time or work limit ended the re-offer before a proof. Its trades keep every limit.");
        }

        return amended;
    }
}
