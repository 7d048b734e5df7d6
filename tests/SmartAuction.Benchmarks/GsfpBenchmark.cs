using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>
/// GSFP beside Algorithm 1 with a comparison sort, at 1 and 10 million bids and three sizes of amount. Both times include
/// the tie order. Bytes per bid are all that generating and clearing the market allocate, garbage included.
/// </summary>
internal sealed class GsfpBenchmark : IBenchmark
{
    private const double LeastSpeedUp = 4;
    private const double MostBytesPerBid = 100;

    public string Name => "Gsfp";

    public bool Run()
    {
        (string Name, int Scale, long Factor)[] amounts = [("tied integers", 1, 1), ("cents", 100, 1), ("up to 10^15", 500_000, 1_000_000)];
        bool met = true;
        Console.WriteLine($"{"Amounts",-14} {"Bids",11} {"Plain ms",9} {"GSFP ms",8} {"Speed-up",9} {"Bytes/bid",10}");
        foreach (int bids in new[] { 1_000_000, 10_000_000 })
        {
            foreach ((string name, int scale, long factor) in amounts)
            {
                long allocated = GC.GetAllocatedBytesForCurrentThread();
                AuctionInstance market = MarketGenerator.Generate(
                    new() { ItemCount = bids / 10, InterestMean = 10, ReserveScale = scale, MarginScale = 2 * scale, Seed = 1 });
                Magnify(market.Data, factor);
                ClearingHouse.Clear(market, Mechanism.GSFP);
                double bytesPerBid = (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / market.BidCount;

                ClearingTask NewTask() => ClearingTask.For(market.Data, new ClearingOptions(), CancellationToken.None);
                (double plainSeconds, int[] expected) = BestTime.Of(() => PlainGsfp.Allocate(NewTask()));
                (double seconds, int[] actual) = BestTime.Of(() => Gsfp.Allocate(NewTask()).Winners.Bids);
                if (!expected.Where(bid => bid >= 0).SequenceEqual(actual))
                {
                    throw new InvalidOperationException($"GSFP and Algorithm 1 disagree on {market.Name}.");
                }

                Console.WriteLine(
                    $"{name,-14} {market.BidCount,11:N0} {1000 * plainSeconds,9:F1} {1000 * seconds,8:F1} {plainSeconds / seconds,8:F1}x {bytesPerBid,10:F1}");
                met &= plainSeconds / seconds >= LeastSpeedUp && bytesPerBid <= MostBytesPerBid;
            }
        }

        return met;
    }

    // Takes a fresh market past the generator's largest scale, with random low digits.
    private static void Magnify(MarketData market, long factor)
    {
        Random random = new(1);
        foreach (long[] amounts in new[] { market.Reserve, market.Budget, market.BidAmount })
        {
            foreach (ref long amount in amounts.AsSpan())
            {
                amount = Math.Min((amount * factor) + random.NextInt64(factor), Money.MaxUnits);
            }
        }
    }
}
