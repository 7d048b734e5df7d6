namespace SmartAuction.Markets;

/// <summary>Everything that determines a generated market.</summary>
public sealed record GeneratorParameters
{
    /// <summary>The number of items.</summary>
    public int ItemCount { get; init; } = 500;

    /// <summary>Buyers per item.</summary>
    public decimal BuyerRatio { get; init; } = 1m;

    /// <summary>Where the mean budget lies between one reserve (0) and the buyer's whole wish list (1).</summary>
    public decimal BudgetRatio { get; init; } = 0.3m;

    /// <summary>Scales the reserves.</summary>
    public decimal ReserveScale { get; init; } = 1m;

    /// <summary>Scales how far values lie above the reserves.</summary>
    public decimal MarginScale { get; init; } = 2m;

    /// <summary>The mean number of bids per buyer.</summary>
    public decimal InterestMean { get; init; } = 5m;

    /// <summary>The share of the margin over the reserve that buyers bid; 1 is truthful.</summary>
    public decimal Shading { get; init; } = 1m;

    /// <summary>The random seed.</summary>
    public int Seed { get; init; }
}
