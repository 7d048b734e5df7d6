using System.Diagnostics;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>A new shell that imports the module and clears 2,000 items with PAB, beside a new shell that does nothing.</summary>
internal sealed class StartupBenchmark : IBenchmark
{
    private const int ItemCount = 2000;
    private const int Rounds = 9;
    private const double Target = 2;

    public string Name => "Startup";

    public bool Run()
    {
        List<double> empty = [];
        List<double> imported = [];
        List<double> cleared = [];
        for (int seed = 1; seed <= Rounds; seed++)
        {
            string clear = $"{ChildShell.ImportModule}; $outcome = New-AuctionInstance -ItemCount {ItemCount} -Seed {seed} | Invoke-Clearing";
            CheckAgreement(clear, seed);
            empty.Add(Seconds("$null"));
            imported.Add(Seconds(ChildShell.ImportModule));
            cleared.Add(Seconds(clear));
        }

        Console.WriteLine($"Medians of {Rounds} new shells, each clearing another market:");
        foreach ((string work, List<double> seconds) in new[] { ("nothing", empty), ("import", imported), ("import, generate, PAB", cleared) })
        {
            Console.WriteLine($"  {work,-22} {Median(seconds):0.000} s  {Median(seconds) / Median(empty):0.00}x  (slowest {seconds.Max():0.000} s)");
        }

        return Median(cleared) <= Target * Median(empty);
    }

    private static void CheckAgreement(string clear, int seed)
    {
        AuctionInstance market = MarketGenerator.Generate(new GeneratorParameters { ItemCount = ItemCount, Seed = seed });
        string expected = $"Optimal {ClearingHouse.Clear(market).Surplus}";
        string actual = ChildShell.Run($"{clear}; '{{0}} ' -f $outcome.Status + $outcome.Surplus");
        if (actual != expected)
        {
            throw new InvalidOperationException($"With seed {seed} the shell gave {actual}, not {expected}.");
        }
    }

    // PowerShell compiles in the background whatever its previous run needed, so each command is timed on its second run.
    private static double Seconds(string command)
    {
        ChildShell.Run(command);
        long started = Stopwatch.GetTimestamp();
        ChildShell.Run(command);
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
