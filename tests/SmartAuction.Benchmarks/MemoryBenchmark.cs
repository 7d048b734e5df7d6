using System.Globalization;
using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>A shell's memory over 2,000 clearings, half of them of a market that needs the native solver.</summary>
internal sealed class MemoryBenchmark : IBenchmark
{
    private const double MostGrowthMegabytes = 20;

    public string Name => "Memory";

    public bool Run()
    {
        string native = ChildShell.Quote(Path.Combine(Repository.Root, "tests", "Fixtures", "needs-native-solver.csv"));
        double[] megabytes = [.. ChildShell.Run(
            $"{ChildShell.ImportModule}; $native = Import-AuctionInstance {native}; foreach ($batch in 0..7) {{ "
            + "$null = New-AuctionInstance -Seed ((125 * $batch + 1)..(125 * $batch + 125)) | ForEach-Object { $_; $native } | Invoke-Clearing; "
            + "[GC]::Collect(2, 'Aggressive', $true, $true); \"$([Environment]::WorkingSet / 1MB)\" }")
            .Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        Console.WriteLine($"Working set after each 250 clearings, in MB: {string.Join(", ", megabytes.Select(size => $"{size:F0}"))}");

        // The first batches also compile code and load the solver.
        return megabytes[^1] - megabytes[1] <= MostGrowthMegabytes;
    }
}
