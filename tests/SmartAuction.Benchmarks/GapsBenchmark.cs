using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>The gap that is left after ten seconds on the sales that are hardest to prove, beside the first release.</summary>
internal sealed class GapsBenchmark : IBenchmark
{
    private const decimal MostShareOfGap = 0.4m;

    public string Name => "Gaps";

    public bool Run()
    {
        Rematch.PrintHeader();
        return SaleShape.Stubborn.Count(IsMet) == SaleShape.Stubborn.Length;
    }

    private static bool IsMet(SaleShape shape)
    {
        Rematch[] runs = [.. Enumerable.Range(901, 5).Select(shape.Draw).Select(Rematch.Run)];
        decimal before = runs.Average(run => run.Before.Gap);
        decimal now = runs.Average(run => run.Now.Gap);
        Console.WriteLine($"Mean gap of {shape.Name}: {before} with 1.0.0, {now} now");
        return now <= MostShareOfGap * before && runs.All(run => run.Now.Surplus >= run.Before.Surplus);
    }
}
