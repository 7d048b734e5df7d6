using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Says why each bid won or lost.</summary>
public static class BidResults
{
    /// <summary>One result for each bid, in the order of the market's bids. Rows are made as they are read.</summary>
    /// <param name="outcome">The outcome to explain.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid, so it has no true reasons.</exception>
    public static IReadOnlyList<BidResult> Of(AuctionOutcome outcome, CancellationToken cancellationToken = default)
    {
        BidExplainer explainer = new(OutcomeVerifier.RequireValid(outcome, cancellationToken));
        return new RowView<BidResult>(outcome.Instance.BidCount, explainer.Explain);
    }
}
