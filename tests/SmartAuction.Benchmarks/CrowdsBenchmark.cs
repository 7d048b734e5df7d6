using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>The gap that is left after ten seconds on sales that are mostly too large to prove, beside the first release.</summary>
internal sealed class CrowdsBenchmark : IBenchmark
{
    public string Name => "Crowds";

    public bool Run()
    {
        Rematch.PrintHeader();
        Rematch[] runs = [.. SaleShape.Crowded.Select(shape => Rematch.Run(shape.Draw(901)))];
        double before = runs.Average(run => run.Before.GapPercent);
        double now = runs.Average(run => run.Now.GapPercent);
        Console.WriteLine($"Mean gap: {before:F3}% with 1.0.0, {now:F3}% now, at most {runs.Max(run => run.Now.GapPercent):F3}%");
        return now <= before;
    }
}
