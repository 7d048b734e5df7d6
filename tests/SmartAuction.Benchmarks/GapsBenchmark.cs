using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>The gap that is left after ten seconds on the sales that are hardest to prove, beside the first release.</summary>
internal sealed class GapsBenchmark : IBenchmark
{
    private const decimal MostShareOfGap = 0.4m;

    public string Name => "Gaps";

    public bool Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("smartauction-");
        try
        {
            Console.WriteLine($"{"Market",-16} {"1.0.0: surplus",15} {"gap",6} {"Now: surplus",15} {"gap",6} Status");
            return SaleShape.Stubborn.Count(shape => IsMet(shape, folder.FullName)) == SaleShape.Stubborn.Length;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static bool IsMet(SaleShape shape, string folder)
    {
        (Result Before, Result Now)[] runs = [.. Enumerable.Range(901, 5).Select(seed => Clear(shape.Draw(seed), folder))];
        decimal before = runs.Average(run => run.Before.Gap);
        decimal now = runs.Average(run => run.Now.Gap);
        Console.WriteLine($"Mean gap of {shape.Name}: {before} with 1.0.0, {now} now");
        return now <= MostShareOfGap * before && runs.All(run => run.Now.Surplus >= run.Before.Surplus);
    }

    private static (Result Before, Result Now) Clear(AuctionInstance market, string folder)
    {
        string path = Path.Combine(folder, $"{market.Name}.json");
        MarketFile.Write(market, path);
        (string[] earlier, string[] later) = FirstRelease.RunBoth(
            $"$o = Import-AuctionInstance {ChildShell.Quote(path)} | Invoke-Clearing -TimeLimitSeconds 10; \"$($o.Surplus)\"; \"$($o.Gap)\"; \"$($o.Status)\"");
        Result before = Result.Parse(earlier);
        Result now = Result.Parse(later);
        Console.WriteLine($"{market.Name,-16} {before.Surplus,15} {before.Gap,6} {now.Surplus,15} {now.Gap,6} {later[2]}");
        return now.Surplus <= before.Surplus + before.Gap && before.Surplus <= now.Surplus + now.Gap
            ? (before, now)
            : throw new InvalidOperationException($"{market.Name}: one version's surplus is above the other's bound.");
    }

    private sealed record Result(decimal Surplus, decimal Gap)
    {
        public static Result Parse(string[] lines) =>
            new(decimal.Parse(lines[0], CultureInfo.InvariantCulture), decimal.Parse(lines[1], CultureInfo.InvariantCulture));
    }
}
