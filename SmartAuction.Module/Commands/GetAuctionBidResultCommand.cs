using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsCommon.Get, "AuctionBidResult")]
[OutputType(typeof(BidResult))]
public sealed class GetAuctionBidResultCommand : AuctionCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Buyer { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Item { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => WriteResults(outcome));
        }
    }

    private void WriteResults(AuctionOutcome outcome)
    {
        MarketData market = outcome.Instance.Data;
        IReadOnlyList<BidResult> results = RunInBackground(() => BidResults.Of(outcome, Cancellation));
        bool[]? buyers = Select(outcome, "buyer", market.BuyerIds, Buyer);
        bool[]? items = Select(outcome, "item", market.ItemIds, Item);
        int written = 0;
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            if (buyers?[market.BidBuyer[bid]] != false && items?[market.BidItem[bid]] != false)
            {
                WriteObject(results[bid]);
                written++;
            }
        }

        WriteVerbose($"{outcome.Instance.Name}: explained {written} of {market.BidCount} bids.");
    }

    // As with Get-Process, a name that matches nothing is an error, and a pattern that matches nothing is not.
    private bool[]? Select(AuctionOutcome outcome, string kind, IdList ids, string[]? names)
    {
        if (names is null)
        {
            return null;
        }

        IdSelection selection = RunInBackground(() => new IdSelection(ids, names, Cancellation));
        foreach (string name in selection.UnknownNames)
        {
            string message = $"The market '{outcome.Instance.Name}' has no {kind} '{name}'. "
                + $"Check the spelling, or match part of an id with a wildcard such as '*{name}*'.";
            WriteError(ErrorRecords.For(new AuctionException("IdNotFound", message), name));
        }

        return selection.IsSelected;
    }
}
