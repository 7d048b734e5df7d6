using System.Runtime.CompilerServices;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Says why each bid won or lost.</summary>
public static class BidResults
{
    // An outcome never changes, so it is checked once however often it is asked about.
    private static readonly ConditionalWeakTable<AuctionOutcome, IReadOnlyList<BidResult>> Explained = [];

    /// <summary>One result for each bid, in the order of the market's bids. Rows are made as they are read.</summary>
    /// <param name="outcome">The outcome to explain.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid, so it has no true reasons.</exception>
    public static IReadOnlyList<BidResult> Of(AuctionOutcome outcome, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        return Explained.GetValue(outcome, _ => Of(OutcomeVerifier.Replay(outcome, cancellationToken), AmountStyle.Plain));
    }

    /// <summary>Results that also say, for each bid that won nothing under PAB, what would have won and what that would have cost.</summary>
    /// <param name="outcome">A PAB outcome.</param>
    /// <param name="bids">The places of the bids in <see cref="AuctionInstance.Bids"/>, from 0; null for all.</param>
    /// <param name="options">The time limit and threads; the defaults when null.</param>
    /// <param name="progress">Told of each bid, possibly on another thread.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid or not PAB's, or an option is out of range.</exception>
    public static IReadOnlyList<BidResult> InDetail(
        AuctionOutcome outcome,
        IEnumerable<int>? bids = null,
        WhatIfOptions? options = null,
        IProgress<WhatIfProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new WhatIfOptions();
        Deadline deadline = options.Start(cancellationToken);
        Ledger ledger = OutcomeVerifier.RequireValid(outcome, cancellationToken);
        if (outcome.Mechanism != Mechanism.PAB)
        {
            throw new AuctionException(
                "InvalidOption",
                $"SurplusLost and BidToWin speak of the sale with the most surplus, which {outcome.Mechanism} does not look for. "
                + $"Clear '{outcome.Instance.Name}' with PAB, or leave out -Detailed.");
        }

        int[] asked = [.. bids ?? Enumerable.Range(0, ledger.Market.BidCount)];
        if (!Array.TrueForAll(asked, bid => bid >= 0 && bid < ledger.Market.BidCount))
        {
            throw new ArgumentOutOfRangeException(nameof(bids), "A place is not that of one of the market's bids.");
        }

        BidExplainer explainer = new(ledger, AmountStyle.Plain);
        LossDetails details = new(ledger, deadline);
        return SideBySide.Answer(
            asked,
            bid => ledger.UnitsWon[bid] > 0 ? explainer.Explain(bid) : details.AddTo(explainer.Explain(bid), bid),
            options.Limits.Threads,
            done => progress?.Report(new WhatIfProgress(done, asked.Length)),
            cancellationToken);
    }

    internal static IReadOnlyList<BidResult> Of(SaleRecord record, AmountStyle style) =>
        new RowView<BidResult>(record.Market.BidCount, new SaleExplainer(record, style).Explain);
}
