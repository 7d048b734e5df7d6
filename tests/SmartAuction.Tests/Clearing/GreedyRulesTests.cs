using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing;

public class GreedyRulesTests
{
    private static readonly ClearingOptions[] Terms =
    [
        new(),
        new() { TieBreakSeed = 5 },
        new() { TieBreak = TieBreakRule.Earliest },
        new() { CommissionRate = 0.2m, NetReserve = true },
    ];

    [Fact]
    public void Both_rules_follow_the_paper_on_tiny_markets() => Assert.All(Enumerable.Range(0, 2000), seed => AssertBothRules(RandomMarkets.Tiny(seed)));

    [Fact]
    public void Both_rules_follow_the_paper_on_crowded_markets() => Assert.All(Enumerable.Range(0, 100), seed => AssertBothRules(RandomMarkets.Tiny(seed, 80, 40)));

    [Theory]
    [InlineData(3000, 5, 4)]
    [InlineData(60, 60, 40)]
    public void Both_rules_follow_their_statement_with_units_groups_and_times(int count, int maxItems, int maxBuyers) =>
        Assert.All(Enumerable.Range(0, count), seed => AssertBothRules(RandomMarkets.WithUnitsOrGroups(seed, maxItems, maxBuyers)));

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1_000_000)]
    public void Both_rules_follow_the_paper_on_generated_markets(int scale) =>
        AssertBothRules(MarketGenerator.Generate(new() { ItemCount = 3000, InterestMean = 10, ReserveScale = scale, MarginScale = scale, Shading = 0.85m }));

    // A few tight clusters inside one band of surplus make the radix sort go through all its levels and keys.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(3, 1)]
    [InlineData(3, 5000)]
    public void Both_rules_follow_the_paper_on_clustered_huge_amounts(int clusters, int spread)
    {
        Random random = new(spread);
        long Near() => (random.Next(clusters) * 1_000_000_000_000L) + random.Next(spread);
        AssertBothRules(RandomMarkets.Assemble(
            "clustered",
            0,
            [.. Enumerable.Range(0, 300).Select(_ => Near())],
            [.. Enumerable.Range(0, 60).Select(buyer => buyer % 2 == 0 ? MarketData.NoBudget : Money.MaxUnits)],
            [.. Enumerable.Range(0, 60).Select(_ => random.Next(25))],
            [.. Enumerable.Range(0, 18_000).Where(_ => random.Next(2) == 0).Select(pair => (pair % 60, pair / 60, Money.MaxUnits - Near()))]));
    }

    [SkippableTheory]
    [InlineData(Mechanism.GSFP, "Gsfp")]
    [InlineData(Mechanism.ParallelFP, "ParallelFP")]
    public void Every_known_figure_matches(Mechanism mechanism, string prefix)
    {
        Skip.IfNot(Repository.HasShared);
        Dictionary<string, string>[] rows = [.. SharedMarkets.Expected()];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            decimal Known(string figure) => decimal.Parse(row[prefix + figure], CultureInfo.InvariantCulture);
            AuctionOutcome outcome = ClearingHouse.Clear(SharedMarkets.Read(row["Market"]), mechanism);
            Assert.Equal((Known("Surplus"), Known("Revenue"), Known("Trades")), (outcome.Surplus, outcome.Revenue, outcome.TradeCount));
        });
    }

    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    public void No_budget_never_runs_out(Mechanism mechanism)
    {
        AuctionInstance market = RandomMarkets.Assemble(
            "rich", 0, new long[10_000], [MarketData.NoBudget], [MarketData.NoCap], [.. Enumerable.Range(0, 10_000).Select(item => (0, item, Money.MaxUnits))]);

        Assert.Equal(10_000_000_000_000_000_000m, ClearingHouse.Clear(market, mechanism).Revenue);
    }

    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    public void Cancellation_abandons_the_clearing(Mechanism mechanism) => Assert.Throws<OperationCanceledException>(
        () => ClearingHouse.Clear(MarketGenerator.Generate(new()), mechanism, cancellationToken: new CancellationToken(canceled: true)));

    private static void AssertBothRules(AuctionInstance market)
    {
        foreach (ClearingOptions terms in Terms)
        {
            ClearingTask task = ClearingTask.For(market.Data, terms, CancellationToken.None);
            int[] submitted = LiteralRules.Submitted(task);

            Assert.Equal(LiteralRules.Gsfp(task, terms), UnitsWon(Gsfp.Allocate(task)));
            Assert.Equal(submitted, Submissions.Of(task));
            Assert.Equal(LiteralRules.ParallelFP(task, terms, submitted), UnitsWon(ParallelFP.Allocate(task)));
        }

        int[] UnitsWon(Allocation allocation)
        {
            Winners winners = allocation.Winners;
            MarketData data = market.Data;
            Assert.Equal(winners.Bids.OrderBy(bid => (data.BidItem[bid], -data.BidAmount[bid], data.BidBuyer[bid])), winners.Bids);
            int[] units = new int[market.BidCount];
            foreach ((int trade, int bid) in winners.Bids.Index())
            {
                units[bid] += winners.UnitsOf(trade);
            }

            return units;
        }
    }
}
