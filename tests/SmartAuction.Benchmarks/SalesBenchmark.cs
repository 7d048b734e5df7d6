using SmartAuction.Baselines;
using SmartAuction.Clearing;

namespace SmartAuction.Benchmarks;

/// <summary>PAB beside the fastest of three plain MIPs, on fresh markets shaped like real sales.</summary>
internal sealed class SalesBenchmark : IBenchmark
{
    private const double LimitSeconds = 10;
    private const double AimedSpeedUp = 20;

    public string Name => "Sales";

    public bool Run()
    {
        Race.Prepare();
        Race[] usual = Races(SaleShape.Usual, seeds: 5);
        Races(SaleShape.Others, seeds: 1);
        return usual.Count(race => race.Pab.Status == ClearingStatus.Optimal) >= 0.9 * usual.Length
            && usual.All(race => race.Pab.GapPercent <= 0.02 && (!race.Mip.IsProven || race.IsProvenSooner(2)));
    }

    private static Race[] Races(IEnumerable<SaleShape> shapes, int seeds)
    {
        Race[] races = [.. shapes.SelectMany(shape => Enumerable.Range(901, seeds).Select(shape.Draw))
            .Select(market => Race.Run(market, LimitSeconds, AimedSpeedUp, PlainMip.All))];
        Race.Summarize(races);
        return races;
    }
}
