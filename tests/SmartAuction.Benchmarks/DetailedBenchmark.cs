using System.Diagnostics;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>What would have won for each bid of the buyer with the most bids, on the largest markets of the grid's sample.</summary>
internal sealed class DetailedBenchmark : IBenchmark
{
    private const int ItemCount = 2000;
    private const double MostSeconds = 1;

    public string Name => "Detailed";

    public bool Run()
    {
        Race.WarmUp();
        Console.WriteLine($"{"Market",-42} {"Bids",5} {"Clearing ms",11} {"Details ms",11}");
        return GridBenchmark.Sample().Where(parameters => parameters.ItemCount == ItemCount)
            .Max(parameters => Seconds(MarketGenerator.Generate(parameters))) < MostSeconds;
    }

    private static double Seconds(AuctionInstance market)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market);
        int[] bids = [.. Enumerable.Range(0, market.BidCount).GroupBy(bid => market.Data.BidBuyer[bid]).MaxBy(own => own.Count())!];
        Stopwatch clock = Stopwatch.StartNew();
        IReadOnlyList<BidResult> results = BidResults.InDetail(outcome, bids);
        double seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"{market.Name,-42} {bids.Length,5} {outcome.Elapsed.TotalMilliseconds,11:F0} {1000 * seconds,11:F0}");
        return results.Any(result => result.AreDetailsProven == false)
            ? throw new InvalidOperationException($"{market.Name}: an answer is unproven.")
            : seconds;
    }
}
