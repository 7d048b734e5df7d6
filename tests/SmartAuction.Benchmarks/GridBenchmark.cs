using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>PAB beside the plain MIP on a seeded random sample of the paper's grid.</summary>
internal sealed class GridBenchmark : IBenchmark
{
    private const int SampleSize = 48;
    private const double LimitSeconds = 30;

    public string Name => "Grid";

    public static GeneratorParameters[] Sample()
    {
        GeneratorParameters[] grid = [.. ParameterGrid.Paper];
        new Random(1).Shuffle(grid);
        return grid[..SampleSize];
    }

    public bool Run()
    {
        Race.Prepare();
        Race[] races = [.. Sample().Select(parameters => Race.Run(MarketGenerator.Generate(parameters), LimitSeconds, PlainMip.Scip))];
        double mean = Race.Summarize(races);
        int provenByPrices = races.Count(race => race.Verification.ProvesOptimal);
        Console.WriteLine($"The item prices alone prove the surplus on {provenByPrices} of {races.Length}.");
        return mean >= 100 && provenByPrices >= 0.95 * races.Length && races.All(race => race.SpeedUp >= 10 && race.Pab.Status == ClearingStatus.Optimal);
    }
}
