using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>PAB beside the fastest of three plain MIPs, on fresh markets with units and groups.</summary>
internal sealed class UnitsBenchmark : IBenchmark
{
    private const double LimitSeconds = 10;
    private const double AimedSpeedUp = 50;

    public string Name => "Units";

    public bool Run()
    {
        Race.Prepare();
        Race[] races = [.. SaleShape.WithUnitsOrGroups.Select(shape => Race.Run(shape.Draw(901), LimitSeconds, AimedSpeedUp, PlainMip.All))];
        return Race.Summarize(races) >= 5 && races.All(race => !race.Mip.IsProven || race.IsProvenSooner(0));
    }
}
