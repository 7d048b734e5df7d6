using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>
/// How closely PAB keeps a time limit, and how much of GSFP's loss it has recovered by then. The loss is measured
/// against the lowest bound of any run, so the share recovered is never overstated.
/// </summary>
internal sealed class AnytimeBenchmark : IBenchmark
{
    public string Name => "Anytime";

    public bool Run()
    {
        Func<AuctionInstance>[] markets =
        [
            () => Generated(2_000),
            () => new OffGridMarkets("big-buyers", 600, 60, 100) { Margin = 4, Caps = (10, 25), BudgetRatio = 0.5 }.Draw(901),
            () => new OffGridMarkets("multi-knapsack", 100, 10, 100) { Caps = null, CommonValues = true, BudgetRatio = 0.04 }.Draw(901),
            () => Generated(50_000),
            () => Generated(333_000),
        ];
        Race.WarmUp();
        bool met = true;
        Console.WriteLine($"{"Market",-36} {"Bids",10} {"Limit s",7} {"Took s",7} {"Recovered",9} Status");
        foreach (AuctionInstance market in markets.Select(make => make()))
        {
            decimal greedy = ClearingHouse.Clear(market, Mechanism.GSFP).Surplus;
            double[] limits = [0.01, 0.1, 0.5, 1, 3, 8];
            AuctionOutcome[] runs = [.. limits.Select(limit => ClearingHouse.Clear(market, options: new ClearingOptions { TimeLimitSeconds = limit }))];
            decimal loss = runs.Min(run => run.Bound!.Value) - greedy;
            foreach (AuctionOutcome run in runs)
            {
                double limit = run.Options.TimeLimitSeconds;
                Console.WriteLine(
                    $"{market.Name,-36} {market.BidCount,10:N0} {limit,7} {run.Elapsed.TotalSeconds,7:F2} {(run.Surplus - greedy) / loss,9:P0} {run.Status}");
                met &= run.Elapsed.TotalSeconds <= limit + 1 && run.Surplus >= greedy && OutcomeVerifier.Verify(run).IsValid;
            }
        }

        return met;
    }

    private static AuctionInstance Generated(int items) => MarketGenerator.Generate(new() { ItemCount = items, BuyerRatio = 3, InterestMean = 10, Seed = 901 });
}
