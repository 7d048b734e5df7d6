using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "AuctionIncentive")]
[OutputType(typeof(BuyerIncentive))]
public sealed class MeasureAuctionIncentiveCommand : WhatIfCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionOutcome))]
    public AuctionOutcome[] Outcome { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Buyer { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int? SampleSize { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int Seed { get; set; } = new IncentiveOptions().Seed;

    [Parameter]
    [StrictNumbers]
    [ValidateNotNullOrEmpty]
    public decimal[] Shading { get; set; } = [.. new IncentiveOptions().Shading];

    private IncentiveOptions Options => new() { Shading = Shading, SampleSize = SampleSize, Seed = Seed, Limits = Limits };

    protected override void ProcessRecord()
    {
        foreach (AuctionOutcome outcome in Outcome)
        {
            Attempt(outcome, () => Measure(outcome));
        }
    }

    private protected override void Validate()
    {
        Options.Validate();
        if (SampleSize is null)
        {
            RefuseWithout(nameof(SampleSize), nameof(Seed));
        }
    }

    private void Measure(AuctionOutcome outcome)
    {
        IdList ids = outcome.Instance.Data.BuyerIds;
        IncentiveOptions options = SelectIds(outcome, "buyer", ids, Buyer) is { } isSelected
            ? Options with { Buyers = [.. Enumerable.Range(0, ids.Count).Where(buyer => isSelected[buyer]).Select(buyer => ids[buyer])] }
            : Options;
        IReadOnlyList<BuyerIncentive> rows = Search(
            $"Shading the bids of {outcome.Instance.Name}", "clearings", progress => Incentives.Measure(outcome, options, progress, Cancellation));
        int unfinished = rows.Count(row => row.Regret is null);
        if (unfinished > 0)
        {
            WriteWarning($"{outcome.Instance.Name}: the time limit left {unfinished} of {rows.Count} buyers without a Regret. "
                + "Raise -TimeLimitSeconds (0 for no limit), or measure fewer with -SampleSize.");
        }

        if (rows.Count(row => !row.IsProven) - unfinished is > 0 and var unproven)
        {
            WriteWarning($"{outcome.Instance.Name}: the figures of {unproven} of {rows.Count} buyers rest on clearings that the outcome's "
                + "own limits ended before a full proof; see their IsProven. Clear the market with higher limits.");
        }

        WriteObject(rows, enumerateCollection: true);
    }
}
