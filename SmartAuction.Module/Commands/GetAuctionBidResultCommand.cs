using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsCommon.Get, "AuctionBidResult")]
[OutputType(typeof(BidResult))]
public sealed class GetAuctionBidResultCommand : WhatIfCmdlet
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

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Seller { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => WriteResults(outcome));
        }
    }

    private protected override void Validate()
    {
        base.Validate();
        if (!Detailed)
        {
            RefuseWithout(nameof(Detailed), nameof(TimeLimitSeconds), nameof(ThreadCount));
        }
    }

    private void WriteResults(AuctionOutcome outcome)
    {
        MarketData market = outcome.Instance.Data;
        bool[]? buyers = SelectIds(outcome, "buyer", market.BuyerIds, Buyer);
        bool[]? items = SelectIds(outcome, "item", market.ItemIds, Item);
        bool[]? sellers = SelectIds(outcome, "seller", market.SellerIds, Seller);
        bool IsAsked(int item) => items?[item] != false && sellers?[market.ItemSeller[item]] != false;
        int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => buyers?[market.BidBuyer[bid]] != false && IsAsked(market.BidItem[bid]))];
        if (Detailed)
        {
            WriteInDetail(outcome, bids);
        }
        else
        {
            IReadOnlyList<BidResult> results = RunInBackground(() => BidResults.Of(outcome, Cancellation));
            Array.ForEach(bids, bid => WriteObject(results[bid]));
        }

        WriteVerbose($"{outcome.Instance.Name}: explained {bids.Length} of {market.BidCount} bids.");
    }

    private void WriteInDetail(AuctionOutcome outcome, int[] bids)
    {
        IReadOnlyList<BidResult> results = Search(
            $"Finding what would have won in {outcome.Instance.Name}",
            "bids",
            progress => BidResults.InDetail(outcome, bids, Limits, progress, Cancellation));
        if (results.Count(result => result.AreDetailsProven == false) is > 0 and var unproven)
        {
            WriteWarning($"{outcome.Instance.Name}: the time limit left SurplusLost or BidToWin empty for {Wording.Count(unproven, "bid")}; "
                + "see their AreDetailsProven. Raise -TimeLimitSeconds (0 for no limit), or ask for fewer with -Buyer or -Item.");
        }

        foreach (BidResult result in results)
        {
            // The type name selects the view that has the two columns.
            PSObject row = new(result);
            row.TypeNames.Insert(0, $"{typeof(BidResult).FullName}#Detailed");
            WriteObject(row);
        }
    }
}
