using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>
/// Import-AuctionInstance beside Import-Csv on a million bids, each as the first call in a new shell.
/// The bids are in cents and in random order, the hard case for looking up ids.
/// </summary>
internal sealed class ImportBenchmark : IBenchmark
{
    private const double LeastSpeedUp = 4;
    private const int Shells = 3;

    public string Name => "Import";

    public bool Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("smartauction-");
        try
        {
            string path = Path.Combine(folder.FullName, "bids.csv");
            (int count, decimal total) = WriteBids(path, 1_000_000);
            double baseline = InNewShells($"Import-Csv {ChildShell.Quote(path)}", "$result", count, total);
            double product = InNewShells($"Import-AuctionInstance {ChildShell.Quote(path)}", "$result.Bids", count, total);
            Console.WriteLine($"{count:N0} bids: Import-Csv {baseline:F2} s, Import-AuctionInstance {product:F2} s, {baseline / product:F1}x");
            return baseline / product >= LeastSpeedUp;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (int Count, decimal Total) WriteBids(string path, int about)
    {
        MarketData market = MarketGenerator.Generate(new() { ItemCount = about / 10, InterestMean = 10, ReserveScale = 100, MarginScale = 200, Seed = 1 }).Data;
        int[] order = [.. Enumerable.Range(0, market.BidCount)];
        new Random(1).Shuffle(order);
        File.WriteAllLines(path, order
            .Select(bid => $"{market.BuyerIds[market.BidBuyer[bid]]},{market.ItemIds[market.BidItem[bid]]},{Money.ToDecimal(market.BidAmount[bid], 2)}")
            .Prepend("Buyer,Item,Bid"));
        return (market.BidCount, Money.ToDecimal(market.BidAmount.Sum(), 2));
    }

    private static double InNewShells(string command, string rows, int count, decimal total) => Enumerable.Range(0, Shells).Min(_ =>
    {
        string[] output = ChildShell.Run($$"""
            {{ChildShell.ImportModule}}
            $clock = [Diagnostics.Stopwatch]::StartNew()
            $result = {{command}}
            $seconds = $clock.Elapsed.TotalSeconds
            $total = 0d
            foreach ($row in {{rows}}) { $total += [decimal] $row.Bid }
            "$seconds $({{rows}}.Count) $total"
            """).Split(' ');
        return output[1] == $"{count}" && decimal.Parse(output[2], CultureInfo.InvariantCulture) == total
            ? double.Parse(output[0], CultureInfo.InvariantCulture)
            : throw new InvalidOperationException($"{command} read {output[1]} bids worth {output[2]}, not {count} worth {total}.");
    });
}
