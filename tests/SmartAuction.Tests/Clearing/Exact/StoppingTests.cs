using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class StoppingTests
{
    private static readonly Dictionary<string, Func<AuctionInstance>> Markets = new()
    {
        ["livestock"] = () => SaleShape.Livestock.Draw(1),
        ["units"] = () => SaleShape.WithUnitsOrGroups[^1].Draw(1),
        ["league"] = () => SaleShape.League.Draw(1),
        ["crowded"] = () => SaleShape.Crowded.Single(shape => shape.Name == "spares").Draw(1),
        ["large"] = () => MarketGenerator.Generate(new() { ItemCount = 6000, BuyerRatio = 3, InterestMean = 10, Seed = 1 }),
    };

    public static TheoryData<string> Names => [.. Markets.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_work_limit_gives_the_same_result_on_any_number_of_threads(string name)
    {
        AuctionInstance market = Markets[name]();
        decimal surplus = ClearingHouse.Clear(market, Mechanism.GSFP).Surplus;
        foreach (long limit in new[] { 1, 3_000_000, 20_000_000, 90_000_000 })
        {
            AuctionOutcome alone = Clear(market, PabAssert.NoLimit with { WorkLimit = limit, ThreadCount = 1 });
            AssertSame(alone, Clear(market, PabAssert.NoLimit with { WorkLimit = limit, ThreadCount = 3 }));
            Assert.InRange(alone.WorkDone!.Value, 1, limit);
            Assert.True(alone.Surplus >= surplus);
            surplus = alone.Surplus;
        }
    }

    [Fact]
    public void Reheated_prices_are_the_same_on_any_number_of_threads()
    {
        AuctionInstance market = Markets["crowded"]();
        ClearingOptions options = PabAssert.NoLimit with { WorkLimit = 2_000_000_000, ThreadCount = 1 };
        ProgressRecorder steps = [];
        AuctionOutcome alone = ClearingHouse.Clear(market, options: options, progress: steps);

        // The second stage is the first to try an allocation.
        Assert.True(steps.Count(step => step.Step == "Refined the prices.") >= 2);
        AssertSame(alone, Clear(market, options with { ThreadCount = 3 }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Wherever_the_clock_stops_a_search_its_work_repeats_it(string name)
    {
        AuctionInstance market = Markets[name]();
        foreach (double seconds in new[] { 1e-9, 0.003, 0.03, 0.2 })
        {
            AuctionOutcome timed = Clear(market, new ClearingOptions { TimeLimitSeconds = seconds });
            AssertSame(timed, Clear(market, PabAssert.NoLimit with { WorkLimit = timed.WorkDone!.Value, ThreadCount = 1 }));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(1)]
    public void A_gap_stops_the_search_at_the_first_step_that_reaches_it(double gapPercent)
    {
        AuctionInstance market = SaleShape.Livestock.Draw(2);
        AuctionOutcome outcome = Clear(market, PabAssert.NoLimit with { GapPercent = gapPercent, ThreadCount = 1 });

        Assert.Equal(ClearingStatus.Feasible, outcome.Status);
        Assert.InRange(outcome.GapPercent!.Value, 0, gapPercent);
        AssertSame(outcome, Clear(market, PabAssert.NoLimit with { GapPercent = gapPercent, ThreadCount = 2 }));
        Assert.True(Clear(market, PabAssert.NoLimit with { WorkLimit = outcome.WorkDone!.Value - 1 }).GapPercent > gapPercent);
    }

    [Fact]
    public void The_greedy_rules_record_no_work() => Assert.Equal(0, ClearingHouse.Clear(SaleShape.Gala.Draw(1), Mechanism.GSFP).WorkDone);

    private static AuctionOutcome Clear(AuctionInstance market, ClearingOptions options)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: options);
        PabAssert.Valid(outcome);
        return outcome;
    }

    private static void AssertSame(AuctionOutcome expected, AuctionOutcome actual)
    {
        Assert.Equal((expected.WorkDone, expected.Status, expected.Bound), (actual.WorkDone, actual.Status, actual.Bound));
        Assert.Equal(expected.Trades, actual.Trades);
        Assert.Equal(expected.ItemPrices, actual.ItemPrices);
    }
}
