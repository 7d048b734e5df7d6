using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>The paper's metrics (section VI-D) for one outcome, as a flat row. What is not known is null, never guessed.</summary>
public sealed record MetricRow
{
    /// <summary>The market's name, by which rows are paired.</summary>
    public required string Market { get; init; }

    /// <summary>The mechanism that cleared it.</summary>
    public required Mechanism Mechanism { get; init; }

    /// <summary>How much is proven.</summary>
    public ClearingStatus? Status { get; init; }

    /// <summary>The number of items, also for a market that was not generated.</summary>
    public int? ItemCount { get; init; }

    /// <inheritdoc cref="GeneratorParameters.BuyerRatio"/>
    public decimal? BuyerRatio { get; init; }

    /// <inheritdoc cref="GeneratorParameters.BudgetRatio"/>
    public decimal? BudgetRatio { get; init; }

    /// <inheritdoc cref="GeneratorParameters.ReserveScale"/>
    public decimal? ReserveScale { get; init; }

    /// <inheritdoc cref="GeneratorParameters.MarginScale"/>
    public decimal? MarginScale { get; init; }

    /// <inheritdoc cref="GeneratorParameters.InterestMean"/>
    public decimal? InterestMean { get; init; }

    /// <inheritdoc cref="GeneratorParameters.Shading"/>
    public decimal? Shading { get; init; }

    /// <inheritdoc cref="GeneratorParameters.Seed"/>
    public int? Seed { get; init; }

    /// <summary>The winners' values minus the reserves; null unless every winning bid has a value.</summary>
    public decimal? Welfare { get; init; }

    /// <summary>Payments minus reserves, before commission.</summary>
    public decimal? SellerSurplus { get; init; }

    /// <summary>The winners' values minus their payments; null unless every winning bid has a value.</summary>
    public decimal? BuyerUtility { get; init; }

    /// <summary>What buyers pay in all.</summary>
    public decimal? Revenue { get; init; }

    /// <summary>The part of the revenue that the platform keeps.</summary>
    public decimal? Commission { get; init; }

    /// <summary>The number of trades: one for each winning bid, whatever its units.</summary>
    public int? TradeCount { get; init; }

    /// <summary>The share of the units offered that were sold, from 0 to 1.</summary>
    public double? TradeRate { get; init; }

    /// <summary>How long the whole clearing took.</summary>
    public double? RuntimeSeconds { get; init; }

    /// <summary>What winners paid. Rows that differ in it, or in <see cref="Increment"/>, are never pooled or paired.</summary>
    public PaymentRule Payment { get; init; }

    /// <summary>The increment of second prices, as <see cref="IncrementScale.ToString"/> writes it; null for none.</summary>
    public string? Increment { get; init; }

    /// <summary>Whether VCG prices are all proven; null under the other payments.</summary>
    public bool? ArePaymentsProven { get; init; }

    /// <summary>The columns that the user added, in their order.</summary>
    internal NamedValues AddedColumns { get; init; } = NamedValues.None;

    /// <summary>Measures an outcome.</summary>
    public static MetricRow Of(AuctionOutcome outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        AuctionInstance market = outcome.Instance;
        decimal? utility = WinnersValue(outcome) - outcome.Revenue;
        decimal sellerSurplus = outcome.SellerSurplus;
        return new MetricRow
        {
            Market = market.Name,
            Mechanism = outcome.Mechanism,
            Status = outcome.Status,
            ItemCount = market.ItemCount,
            BuyerRatio = market.Parameters?.BuyerRatio,
            BudgetRatio = market.Parameters?.BudgetRatio,
            ReserveScale = market.Parameters?.ReserveScale,
            MarginScale = market.Parameters?.MarginScale,
            InterestMean = market.Parameters?.InterestMean,
            Shading = market.Parameters?.Shading,
            Seed = market.Parameters?.Seed,
            Welfare = sellerSurplus + utility,
            SellerSurplus = sellerSurplus,
            BuyerUtility = utility,
            Revenue = outcome.Revenue,
            Commission = outcome.Commission,
            TradeCount = outcome.TradeCount,
            TradeRate = market.ItemCount == 0 ? 0 : (double)outcome.UnitCount / market.Data.CountUnitsOffered(),
            RuntimeSeconds = outcome.Elapsed.TotalSeconds,
            Payment = outcome.Payment,
            Increment = outcome.Options.Increment.IsNone ? null : outcome.Options.Increment.ToString(),
            ArePaymentsProven = outcome.Payment == PaymentRule.Vcg ? outcome.ArePaymentsProven : null,
        };
    }

    /// <summary>A copy with a column of your own, to group by.</summary>
    /// <exception cref="ArgumentException">The row already has that column.</exception>
    public MetricRow WithColumn(string name, object? value) => MetricColumns.TryGet(this, name, out _)
        ? throw new ArgumentException($"The row already has a column named {name}.", nameof(name))
        : this with { AddedColumns = new([.. AddedColumns, new(name, value)]) };

    private static decimal? WinnersValue(AuctionOutcome outcome)
    {
        MarketData market = outcome.Instance.Data;
        if (market.BidValue is not { } values)
        {
            return null;
        }

        Int128 total = 0;
        for (int trade = 0; trade < outcome.Winners.Count; trade++)
        {
            int bid = outcome.Winners.Bids[trade];
            int units = outcome.Winners.UnitsOf(trade);

            // A file may claim a trade that no bid allows.
            if (bid < 0 || units < 1 || units > market.MostUnitsOf(bid) || values[bid] == MarketData.NoValue)
            {
                return null;
            }

            total += values[bid] * units;
        }

        return market.Amount(total);
    }
}
