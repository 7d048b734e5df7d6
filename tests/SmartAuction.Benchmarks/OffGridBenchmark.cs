using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>PAB beside the faster of SCIP and CP-SAT on other shapes of market, and on real bids.</summary>
internal sealed class OffGridBenchmark : IBenchmark
{
    private const double LimitSeconds = 30;

    public string Name => "OffGrid";

    public bool Run()
    {
        OffGridMarkets[] shapes = [OffGridMarkets.Cents, OffGridMarkets.PopularItems, OffGridMarkets.NoCaps];
        List<AuctionInstance> markets = [.. shapes.SelectMany(shape => new[] { shape.Draw(901), shape.Draw(902) })];
        if (Repository.HasShared)
        {
            markets.AddRange([SharedMarkets.Read("assignment-100"), SharedMarkets.Ebay(1, null), SharedMarkets.Ebay(2, 500)]);
        }
        else
        {
            Console.WriteLine($"Skipped assignment-100 and the eBay bids: there is no {Repository.Shared}.");
        }

        Race.Prepare();
        Race[] races = [.. markets.Select(market => Race.Run(market, LimitSeconds, PlainMip.Scip, PlainMip.CpSat))];
        return Race.Summarize(races) >= 20 && races.All(race => race.Pab.Status == ClearingStatus.Optimal);
    }
}
