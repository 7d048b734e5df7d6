using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>The markets of Grid, Large and Gsfp beside the first release. Each market counts at its best time, over shells that take turns.</summary>
internal sealed class DriftBenchmark : IBenchmark
{
    private const double MostSlowdown = 1.15;
    private const int Shells = 3;

    public string Name => "Drift";

    public bool Run()
    {
        string[] greedy = ["-ItemCount 100000 -InterestMean 10 -Seed 1", "-ItemCount 1000000 -InterestMean 10 -ReserveScale 100 -MarginScale 200 -Seed 1"];
        Console.WriteLine($"{"Markets",-8} {"1.0.0, ms",10} {"Now, ms",10} {"Ratio",6} {"Slowest now, ms",16}");
        return Compare("Grid", GridBenchmark.Sample().Select(Settings), "PAB", rounds: 5)
            & Compare("Large", LargeBenchmark.Markets, "PAB", rounds: 2)
            & Compare("Gsfp", greedy, "GSFP", rounds: 5);
    }

    private static string Settings(GeneratorParameters market) =>
        $"-ItemCount {market.ItemCount} -BuyerRatio {market.BuyerRatio} -BudgetRatio {market.BudgetRatio} -ReserveScale {market.ReserveScale} "
        + $"-MarginScale {market.MarginScale} -InterestMean {market.InterestMean} -Seed {market.Seed}";

    private static bool Compare(string name, IEnumerable<string> settings, string mechanism, int rounds)
    {
        string[] markets = [.. settings.Select(setting => $"New-AuctionInstance {setting}")];

        // Whether a large clearing finds memory that is already paged in changes its time threefold, so each starts from a collection.
        string script = $"$markets = @({string.Join("; ", markets)}); foreach ($market in $markets * {rounds}) {{ "
            + $"if ($market.BidCount -gt 500000) {{ [GC]::Collect() }}; $o = $market | Invoke-Clearing -Mechanism {mechanism}; "
            + "\"$($o.Elapsed.TotalMilliseconds) $($o.Surplus) $($o.Revenue)\" }";
        (string[] Before, string[] Now)[] runs = [.. Enumerable.Range(0, Shells).Select(_ => FirstRelease.RunBoth(script))];
        if (!runs.All(run => run.Before.Select(Totals).SequenceEqual(run.Now.Select(Totals))))
        {
            throw new InvalidOperationException($"The two versions disagree on {name}.");
        }

        double[] BestTimes(IEnumerable<string> lines) =>
            [.. lines.Index().GroupBy(line => line.Index % markets.Length, line => Milliseconds(line.Item)).Select(times => times.Min())];

        double[] times = BestTimes(runs.SelectMany(run => run.Now));
        double now = Math.Exp(times.Average(Math.Log));
        double before = Math.Exp(BestTimes(runs.SelectMany(run => run.Before)).Average(Math.Log));
        Console.WriteLine($"{name,-8} {before,10:F1} {now,10:F1} {now / before,6:F2} {times.Max(),16:F0}");
        return now / before <= MostSlowdown;
    }

    private static double Milliseconds(string line) => double.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture);

    private static string Totals(string line) => line.Split(' ', 2)[1];
}
