using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>The paper's instance generator (section VI-B). Safe to call from many threads at once.</summary>
public static class MarketGenerator
{
    /// <summary>
    /// Makes the market that the parameters determine, the same on every platform and in every release.
    /// Markets that differ only in shading differ only in their bids; any other two are unrelated.
    /// </summary>
    /// <param name="parameters">The market's size, shape and seed.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">A parameter is out of range, or the market would pass 50 million items, buyers or bids.</exception>
    public static AuctionInstance Generate(GeneratorParameters parameters, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        GeneratorLimits.Check(parameters);
        return new AuctionInstance(ParameterText.MarketName(parameters), new MarketDraw(parameters, cancellationToken).Draw(), parameters);
    }
}
