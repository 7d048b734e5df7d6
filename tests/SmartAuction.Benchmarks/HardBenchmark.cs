using System.Globalization;
using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>A minute each for PAB and the plain MIP on knapsack-like markets, where neither may reach a proof.</summary>
internal sealed class HardBenchmark : IBenchmark
{
    private const double LimitSeconds = 60;

    public string Name => "Hard";

    public bool Run()
    {
        if (!Repository.HasShared)
        {
            Console.WriteLine($"Nothing was measured: there is no {Repository.Shared}.");
            return false;
        }

        Race.Prepare();
        bool met = true;
        foreach (Dictionary<string, string> known in SharedMarkets.Expected())
        {
            string name = known["Market"];
            if (name is "big-buyers" or "knapsack-large-amounts" || name.StartsWith("multi-knapsack", StringComparison.Ordinal))
            {
                Race race = Race.Run(SharedMarkets.Read(name), LimitSeconds, PlainMip.Scip);
                met &= race.Pab.Surplus >= race.Mip.Totals.Surplus;
                met &= known["PabSurplus"] == "" || race.Pab.Bound >= decimal.Parse(known["PabSurplus"], CultureInfo.InvariantCulture);
            }
        }

        return met;
    }
}
