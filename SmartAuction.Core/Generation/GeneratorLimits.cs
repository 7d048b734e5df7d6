using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>Which parameters the generator accepts, and how large a market they make.</summary>
internal static class GeneratorLimits
{
    // Three lognormal factors under e^6 each, times this, times a cap of 4, stay within Money.MaxUnits.
    private const int MaxScale = 1_000_000;

    // Every buyer bids at least as often as their cap, which averages 2.5.
    private const double MeanCap = 2.5;

    /// <summary>Refuses parameters that are out of range or promise too large a market. It allocates nothing.</summary>
    public static void Check(GeneratorParameters parameters)
    {
        Require(parameters.ItemCount >= 1, "ItemCount", parameters.ItemCount, "1 or more");
        Require(parameters.BuyerRatio > 0, "BuyerRatio", parameters.BuyerRatio, "the number of buyers per item, above 0");
        Require(parameters.BudgetRatio is >= 0 and <= 1, "BudgetRatio", parameters.BudgetRatio, "a share from 0 to 1, such as 0.3");
        Require(parameters.ReserveScale is >= 0 and <= MaxScale, "ReserveScale", parameters.ReserveScale, "a number from 0 to 1,000,000");
        Require(parameters.MarginScale is >= 0 and <= MaxScale, "MarginScale", parameters.MarginScale, "a number from 0 to 1,000,000");
        Require(parameters.InterestMean >= 0, "InterestMean", parameters.InterestMean, "the mean number of bids per buyer, 0 or more");
        Require(parameters.Shading is >= 0 and <= 1, "Shading", parameters.Shading, "a share from 0 to 1, where 1 is truthful bidding");
        CheckSize(parameters, parameters.ItemCount, "items", "ItemCount");
        CheckSize(parameters, parameters.ItemCount * (double)parameters.BuyerRatio, "buyers", "ItemCount or BuyerRatio");
        CheckBidCount(parameters, RoughBidCount(parameters));
    }

    public static void CheckBidCount(GeneratorParameters parameters, double count) =>
        CheckSize(parameters, count, "bids", "ItemCount, BuyerRatio or InterestMean");

    public static int BuyerCount(GeneratorParameters parameters) =>
        Math.Max(1, (int)decimal.Round(parameters.ItemCount * parameters.BuyerRatio, MidpointRounding.AwayFromZero));

    public static double RoughBidCount(GeneratorParameters parameters) =>
        BuyerCount(parameters) * Math.Min(parameters.ItemCount, Math.Max((double)parameters.InterestMean, MeanCap));

    private static void Require(bool holds, string name, decimal value, string wanted)
    {
        if (!holds)
        {
            throw new AuctionException("InvalidOption", $"{name} is {ParameterText.Of(value)}. Give {wanted}.");
        }
    }

    private static void CheckSize(GeneratorParameters parameters, double count, string rows, string levers)
    {
        if (count > MarketData.MaxRows)
        {
            throw new AuctionException("LimitExceeded", FormattableString.Invariant(
                $"The market {ParameterText.MarketName(parameters)} would have about {count:N0} {rows}, and the limit is {MarketData.MaxRows:N0}. Lower {levers}."));
        }
    }
}
