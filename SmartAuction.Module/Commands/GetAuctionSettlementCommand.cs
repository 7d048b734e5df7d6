using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsCommon.Get, "AuctionSettlement")]
[OutputType(typeof(BuyerSettlement), typeof(SellerSettlement))]
public sealed class GetAuctionSettlementCommand : AuctionCmdlet
{
    private const string Buyer = nameof(Buyer);
    private const string Seller = nameof(Seller);

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [ValidateSet(Buyer, Seller)]
    public string By { get; set; } = Buyer;

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () =>
            {
                IEnumerable<object> rows = RunInBackground(() => Settle(outcome));
                WriteVerbose($"{outcome.Instance.Name}: payments of {outcome.Revenue} "
                    + $"are payouts of {outcome.Revenue - outcome.Commission} plus commission of {outcome.Commission}.");
                WriteObject(rows, enumerateCollection: true);
            });
        }
    }

    private IEnumerable<object> Settle(AuctionOutcome outcome) => By.Equals(Seller, StringComparison.OrdinalIgnoreCase)
        ? Settlement.BySeller(outcome, Cancellation)
        : Settlement.ByBuyer(outcome, Cancellation);
}
