using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>Measures what buyers would gain by bidding under their values.</summary>
public static class Incentives
{
    /// <summary>Clears the market again on the same terms, for each buyer and shading, with only that buyer's bids changed.</summary>
    /// <param name="outcome">An outcome whose bids have values.</param>
    /// <param name="options">The buyers, shadings and limits; the defaults when null.</param>
    /// <param name="progress">Told of each clearing, possibly on another thread.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>A row for each buyer, in index order.</returns>
    /// <exception cref="AuctionException">The outcome is not valid, a bid has no value, or an option is out of range.</exception>
    public static IReadOnlyList<BuyerIncentive> Measure(
        AuctionOutcome outcome,
        IncentiveOptions? options = null,
        IProgress<WhatIfProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new IncentiveOptions();
        options.Validate();
        ShadedSales sales = new(OutcomeVerifier.RequireValid(outcome, cancellationToken), options.Limits.TimeLimitSeconds);
        int[] buyers = Choose(outcome.Instance, options);
        Array.ForEach(buyers, sales.RequireValues);
        decimal[] shadings = [.. options.Shading.Distinct().OrderDescending()];
        (int Buyer, decimal Shading)[] trials = [.. buyers.SelectMany(_ => shadings, (buyer, shading) => (buyer, shading))];
        ShadedSales.Result?[] results = SideBySide.Answer(
            trials,
            trial => sales.Clear(trial.Buyer, trial.Shading),
            options.Limits.Limits.Threads,
            done => progress?.Report(new WhatIfProgress(done, trials.Length)),
            cancellationToken);
        return [.. buyers.Zip(results.Chunk(shadings.Length), (buyer, tried) => RowOf(outcome, buyer, sales.AsBid(buyer), tried))];
    }

    private static int[] Choose(AuctionInstance market, IncentiveOptions options)
    {
        IdList ids = market.Data.BuyerIds;
        int[] buyers = [.. Enumerable.Range(0, ids.Count)];
        if (options.Buyers is { } named)
        {
            if (named.Except(buyers.Select(buyer => ids[buyer])).FirstOrDefault() is { } unknown)
            {
                throw new AuctionException("IdNotFound", $"The market '{market.Name}' has no buyer '{unknown}'. Check the spelling.");
            }

            buyers = [.. buyers.IntersectBy(named, buyer => ids[buyer])];
        }

        return options.SampleSize is int size
            ? [.. buyers.OrderBy(buyer => BitMixer.Mix(BitMixer.Mix((uint)options.Seed) + (uint)buyer)).Take(size).Order()]
            : buyers;
    }

    private static BuyerIncentive RowOf(AuctionOutcome outcome, int buyer, ShadedSales.Result asBid, ShadedSales.Result?[] tried)
    {
        ShadedSales.Result? best = tried.Contains(null) ? null : tried.Append(asBid).MaxBy(result => result!.Utility);
        return new BuyerIncentive
        {
            Market = outcome.Instance.Name,
            Mechanism = outcome.Mechanism,
            Payment = outcome.Payment,
            Buyer = outcome.Instance.Data.BuyerIds[buyer],
            Utility = asBid.Utility,
            BestShading = best?.Shading,
            BestUtility = best?.Utility,
            IsProven = tried.Append(asBid).All(result => result?.IsProven == true),
        };
    }
}
