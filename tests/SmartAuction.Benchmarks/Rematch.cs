using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>One market, cleared for ten seconds by the first release and by the checkout.</summary>
internal sealed record Rematch(Rematch.Result Before, Rematch.Result Now)
{
    public static void PrintHeader() => Console.WriteLine($"{"Market",-16} {"1.0.0: surplus",15} {"gap",8} {"Now: surplus",15} {"gap",8} Status");

    public static Rematch Run(AuctionInstance market)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("smartauction-");
        try
        {
            string path = Path.Combine(folder.FullName, $"{market.Name}.json");
            MarketFile.Write(market, path);
            (string[] earlier, string[] later) = FirstRelease.RunBoth(
                $"$o = Import-AuctionInstance {ChildShell.Quote(path)} | Invoke-Clearing -TimeLimitSeconds 10; \"$($o.Surplus)\"; \"$($o.Gap)\"; \"$($o.Status)\"");
            Result before = Result.Parse(earlier);
            Result now = Result.Parse(later);
            Console.WriteLine($"{market.Name,-16} {before.Surplus,15} {before.Gap,8} {now.Surplus,15} {now.Gap,8} {later[2]}");
            return now.Surplus <= before.Bound && before.Surplus <= now.Bound
                ? new Rematch(before, now)
                : throw new InvalidOperationException($"{market.Name}: one version's surplus is above the other's bound.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    internal sealed record Result(decimal Surplus, decimal Gap)
    {
        public decimal Bound => Surplus + Gap;

        public double GapPercent => Clearing.Gap.Percent(Surplus, Bound);

        public static Result Parse(string[] lines) =>
            new(decimal.Parse(lines[0], CultureInfo.InvariantCulture), decimal.Parse(lines[1], CultureInfo.InvariantCulture));
    }
}
