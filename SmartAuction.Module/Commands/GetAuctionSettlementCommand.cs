using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsCommon.Get, "AuctionSettlement")]
[OutputType(typeof(BuyerSettlement), typeof(SellerSettlement))]
public sealed class GetAuctionSettlementCommand : AuctionCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [ValidateSet(nameof(Buyer), nameof(Seller))]
    public string By { get; set; } = nameof(Buyer);

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Buyer { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Seller { get; set; }

    private bool IsBySeller => By.Equals(nameof(Seller), StringComparison.OrdinalIgnoreCase);

    protected override void BeginProcessing()
    {
        if (MyInvocation.BoundParameters.ContainsKey(nameof(By)) && (IsBySeller ? Buyer : Seller) is not null)
        {
            string other = IsBySeller ? nameof(Buyer) : nameof(Seller);
            ThrowTerminatingError(ErrorRecords.For(
                new AuctionException("InvalidOption", $"-{other} picks rows that -By {By} does not give. Leave out -By."), null));
        }
    }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => Settle(outcome));
        }
    }

    private void Settle(AuctionOutcome outcome)
    {
        MarketData market = outcome.Instance.Data;
        if (Buyer is not null || (Seller is null && !IsBySeller))
        {
            // The type name selects the view that has the premium.
            string? view = outcome.Options.PremiumRate == 0 ? null : $"{typeof(BuyerSettlement).FullName}#Premium";
            Write(RunInBackground(() => Settlement.ByBuyer(outcome, Cancellation)), SelectIds(outcome, "buyer", market.BuyerIds, Buyer), view);
        }

        if (Seller is not null || IsBySeller)
        {
            Write(RunInBackground(() => Settlement.BySeller(outcome, Cancellation)), SelectIds(outcome, "seller", market.SellerIds, Seller), null);
        }

        WriteVerbose($"{outcome.Instance.Name}: payments of {outcome.Revenue} "
            + $"are payouts of {outcome.Revenue - outcome.Commission} plus commission of {outcome.Commission}.");
    }

    private void Write(IReadOnlyList<object> rows, bool[]? isAsked, string? view)
    {
        foreach (int party in Enumerable.Range(0, rows.Count).Where(party => isAsked?[party] != false))
        {
            PSObject row = new(rows[party]);
            if (view is not null)
            {
                row.TypeNames.Insert(0, view);
            }

            WriteObject(row);
        }
    }
}
