using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Reports;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Export, "AuctionStatement", SupportsShouldProcess = true)]
[OutputType(typeof(DirectoryInfo))]
public sealed class ExportAuctionStatementCommand : ExportCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Buyer { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Seller { get; set; }

    [Parameter]
    public SwitchParameter ShowReserve { get; set; }

    [Parameter]
    public string? Note { get; set; }

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => Write(outcome));
        }
    }

    private void Write(AuctionOutcome outcome)
    {
        StatementOptions options = new()
        {
            Buyers = Choose(outcome, "buyer", outcome.Instance.Data.BuyerIds, Buyer),
            Sellers = Choose(outcome, "seller", outcome.Instance.Data.SellerIds, Seller),
            ShowReserve = ShowReserve,
            Note = Note,
        };
        if ((Buyer ?? Seller) is not null && (options.Buyers ?? []).Count + (options.Sellers ?? []).Count == 0)
        {
            WriteWarning($"{outcome.Instance.Name}: nobody matches, so no statement was written.");
            return;
        }

        PageCount pages = new();
        Export(
            outcome,
            $"Export the statements of {outcome.Instance}",
            (path, overwrite) => StatementFolder.Save(outcome, path, options, overwrite, pages, Cancellation),
            pages.Describe);
    }

    private string[]? Choose(AuctionOutcome outcome, string kind, IdList ids, string[]? names) => SelectIds(outcome, kind, ids, names) is { } isAsked
        ? [.. Enumerable.Range(0, ids.Count).Where(index => isAsked[index]).Select(index => ids[index])]
        : null;

    private sealed class PageCount : IProgress<(int Written, int Count)>
    {
        private volatile int _written;
        private volatile int _count;

        public void Report((int Written, int Count) value) => (_written, _count) = value;

        public (string Status, int Percent)? Describe() =>
            _count == 0 ? null : ($"{_written} of {_count} statements", (int)(100L * _written / _count));
    }
}
