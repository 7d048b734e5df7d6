using System.Globalization;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>PAB on public markets where it may not reach a proof, against the best surplus that is known for each.</summary>
internal sealed class HardBenchmark : IBenchmark
{
    private const double LimitSeconds = 60;
    private const double AdSlotSeconds = 5;
    private const decimal AdSlotSurplus = 17_834;
    private const double AdSlotGapPercent = 0.03;

    public string Name => "Hard";

    public bool Run()
    {
        if (!Repository.HasShared)
        {
            Console.WriteLine($"Nothing was measured: there is no {Repository.Shared}.");
            return false;
        }

        Race.WarmUp();
        Console.WriteLine($"{"Market",-26} {"Status",-14} {"Surplus",14} {"Known",14} {"Bound",14} {"Seconds",7}");
        bool met = true;
        AuctionInstance adSlots = SharedMarkets.Sale("ad-slots");
        foreach (AuctionInstance market in new[] { adSlots, Rewritten.UnitByUnit(adSlots) })
        {
            AuctionOutcome outcome = Clear(market, AdSlotSurplus, AdSlotSeconds);
            met &= outcome.Surplus >= AdSlotSurplus && outcome.GapPercent <= AdSlotGapPercent;
        }

        foreach ((AuctionInstance market, decimal known) in KnapsackLike())
        {
            met &= Clear(market, known, LimitSeconds).Surplus >= known;
        }

        return met;
    }

    // Where no optimum is published, the known surplus is what the plain MIP reaches in a minute.
    private static IEnumerable<(AuctionInstance Market, decimal Known)> KnapsackLike()
    {
        foreach (Dictionary<string, string> row in SharedMarkets.Expected())
        {
            string name = row["Market"];
            if (name is "big-buyers" or "knapsack-large-amounts" || name.StartsWith("multi-knapsack", StringComparison.Ordinal))
            {
                yield return (SharedMarkets.Read(name),
                    decimal.Parse(row[row["PabSurplus"] == "" ? "PlainMipSurplus" : "PabSurplus"], CultureInfo.InvariantCulture));
            }
        }

        yield return (SharedMarkets.Sale("multi-knapsack-10x60"), 23_064);
        yield return (SharedMarkets.Sale("multi-knapsack-12x48"), 11_865);
        yield return (SharedMarkets.Sale("multi-knapsack-24x96"), 23_912);
    }

    private static AuctionOutcome Clear(AuctionInstance market, decimal known, double limitSeconds)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: new ClearingOptions { TimeLimitSeconds = limitSeconds });
        Console.WriteLine($"{market.Name,-26} {outcome.Status,-14} {outcome.Surplus,14} {known,14} {outcome.Bound,14} {outcome.Elapsed.TotalSeconds,7:F1}");
        return OutcomeVerifier.Verify(outcome).IsValid && outcome.Bound >= known
            ? outcome
            : throw new InvalidOperationException($"{market.Name}: the outcome is invalid, or its bound is under a known surplus.");
    }
}
