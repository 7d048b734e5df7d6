using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>
/// Generation, import and the greedy rules at 1 and 10 million bids, per bid. Linear growth keeps both figures level,
/// except that the larger market no longer fits the processor's cache. Bytes are all that is allocated, garbage included.
/// </summary>
internal sealed class GrowthBenchmark : IBenchmark
{
    private const double MostTimeGrowth = 2;
    private const double MostByteGrowth = 1.5;

    public string Name => "Growth";

    public bool Run()
    {
        Cost[] small = Measure(1_000_000);
        Cost[] large = Measure(10_000_000);
        Console.WriteLine($"{"Per bid",-11} {"ns at 1M",9} {"ns at 10M",10} {"Bytes at 1M",12} {"Bytes at 10M",13}");
        foreach ((Cost before, Cost after) in small.Zip(large))
        {
            Console.WriteLine($"{before.Work,-11} {before.Nanoseconds,9:F1} {after.Nanoseconds,10:F1} {before.Bytes,12:F1} {after.Bytes,13:F1}");
        }

        return small.Zip(large).All(pair =>
            pair.Second.Nanoseconds <= MostTimeGrowth * pair.First.Nanoseconds && pair.Second.Bytes <= MostByteGrowth * pair.First.Bytes);
    }

    private static Cost[] Measure(int bids)
    {
        GeneratorParameters parameters = new() { ItemCount = bids / 10, InterestMean = 10, Seed = 1 };
        AuctionInstance market = MarketGenerator.Generate(parameters);
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            Save(market, folder.FullName);
            if (ClearingHouse.Clear(MarketFile.Read(folder.FullName), Mechanism.GSFP).Surplus != ClearingHouse.Clear(market, Mechanism.GSFP).Surplus)
            {
                throw new InvalidOperationException($"{market.Name} clears differently once imported.");
            }

            return
            [
                CostOf("Generation", market, () => MarketGenerator.Generate(parameters)),
                CostOf("Import", market, () => MarketFile.Read(folder.FullName)),
                CostOf("GSFP", market, () => ClearingHouse.Clear(market, Mechanism.GSFP)),
                CostOf("ParallelFP", market, () => ClearingHouse.Clear(market, Mechanism.ParallelFP)),
            ];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Cost CostOf(string work, AuctionInstance market, Action run)
    {
        (double seconds, long bytes) = BestTime.Of(() =>
        {
            long before = GC.GetTotalAllocatedBytes();
            run();
            return GC.GetTotalAllocatedBytes() - before;
        });
        return new Cost(work, 1e9 * seconds / market.BidCount, (double)bytes / market.BidCount);
    }

    private static void Save(AuctionInstance market, string folder)
    {
        File.WriteAllLines(Path.Combine(folder, "items.csv"),
            market.Items.Select(item => $"{item.Item},{item.Seller},{item.Reserve}").Prepend("Item,Seller,Reserve"));
        File.WriteAllLines(Path.Combine(folder, "buyers.csv"),
            market.Buyers.Select(buyer => $"{buyer.Buyer},{buyer.Budget},{buyer.Cap}").Prepend("Buyer,Budget,Cap"));
        File.WriteAllLines(Path.Combine(folder, "bids.csv"), market.Bids.Select(bid => $"{bid.Buyer},{bid.Item},{bid.Bid}").Prepend("Buyer,Item,Bid"));
    }

    private sealed record Cost(string Work, double Nanoseconds, double Bytes);
}
