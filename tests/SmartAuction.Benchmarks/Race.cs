using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>One run of PAB beside one of the plain MIP, on the same market, checked against each other.</summary>
internal sealed record Race(AuctionOutcome Pab, OutcomeVerification Verification, PlainMipRun Mip)
{
    public double SpeedUp => Mip.Seconds / Pab.Elapsed.TotalSeconds;

    public bool IsProvenSooner(double leastSpeedUp) => Pab.Status == ClearingStatus.Optimal && SpeedUp >= leastSpeedUp;

    /// <summary>Loads the native solvers and lets the JIT finish, on markets that no benchmark measures.</summary>
    public static void WarmUp()
    {
        for (int seed = -1; seed >= -60; seed--)
        {
            ClearingHouse.Clear(MarketGenerator.Generate(new() { ItemCount = 1000, BudgetRatio = 0.1m, InterestMean = 10, Seed = seed }));
            ClearingHouse.Clear((seed % 2 == 0 ? OffGridMarkets.Cents : OffGridMarkets.NoCaps).Draw(seed));
        }

        for (int seed = -1; seed >= -2; seed--)
        {
            foreach (SaleShape shape in SaleShape.Every)
            {
                ClearingHouse.Clear(shape.Draw(seed), options: new ClearingOptions { TimeLimitSeconds = 0.2 });
            }
        }

        AuctionInstance small = MarketGenerator.Generate(new() { ItemCount = 50, Seed = -1 });
        Array.ForEach(PlainMip.All, backend => PlainMip.Solve(small, 10, backend));
    }

    public static void Prepare()
    {
        WarmUp();
        Console.WriteLine($"{"Market",-42} {"Status",-14} {"Surplus",12} {"PAB ms",8} {"MIP surplus",12} {"Proven",6} {"MIP s",6} {"Ratio",7}");
    }

    public static Race Run(AuctionInstance market, double limitSeconds, params string[] backends) =>
        Run(market, limitSeconds, double.PositiveInfinity, backends);

    /// <summary>Runs the baseline on each backend and keeps the quickest. It is also cut off once PAB is so many times faster.</summary>
    public static Race Run(AuctionInstance market, double limitSeconds, double aimedSpeedUp, string[] backends)
    {
        GC.Collect();
        AuctionOutcome pab = ClearingHouse.Clear(market, options: new ClearingOptions { TimeLimitSeconds = limitSeconds });
        OutcomeVerification verification = OutcomeVerifier.Verify(pab);
        double mipSeconds = Math.Min(limitSeconds, Math.Max(1, aimedSpeedUp * pab.Elapsed.TotalSeconds));
        PlainMipRun? quickest = null;
        foreach (string backend in backends)
        {
            PlainMipRun run = PlainMip.Solve(market, quickest?.Seconds ?? mipSeconds, backend);
            if (!verification.IsValid || !run.AgreesWith(pab))
            {
                throw new InvalidOperationException($"{market.Name}: PAB gives {Totals.Of(pab)} ({verification}), but {backend} gives {run}.");
            }

            quickest = quickest is null || run.Seconds < quickest.Seconds ? run : quickest;
        }

        Race race = new(pab, verification, quickest!);
        Console.WriteLine(
            $"{market.Name,-42} {pab.Status,-14} {pab.Surplus,12} {pab.Elapsed.TotalMilliseconds,8:F1} {race.Mip.Totals.Surplus,12} "
            + $"{race.Mip.ProvenObjectives,6} {race.Mip.Seconds,6:F2} {race.SpeedUp,6:F1}x"
            + (pab.Gap > 0 ? $" bound {pab.Bound}" : "") + (race.Mip.KeepsBudgets ? "" : " (the MIP broke a budget)"));
        return race;
    }

    /// <summary>Prints the ratios of several races and gives their geometric mean.</summary>
    public static double Summarize(IReadOnlyList<Race> races)
    {
        double Mean(Func<Race, double> figure) => Math.Exp(races.Average(race => Math.Log(figure(race))));
        Console.WriteLine(
            $"Geometric means: PAB {Mean(race => race.Pab.Elapsed.TotalMilliseconds):F1} ms, MIP {Mean(race => race.Mip.Seconds):F1} s, "
            + $"ratio {Mean(race => race.SpeedUp):F1}x. Least ratio {races.Min(race => race.SpeedUp):F1}x. "
            + $"MIP cut off on {races.Count(race => race.Mip.ProvenObjectives < 3)} of {races.Count}.");
        return Mean(race => race.SpeedUp);
    }
}
