using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class PabBehaviourTests
{
    private static readonly OffGridMarkets Endless = new("endless", 200, 40, 200) { Caps = null, CommonValues = true, BudgetRatio = 0.012, Decimals = 4 };

    [Fact]
    public void A_proven_allocation_is_the_same_on_any_number_of_threads_and_beside_other_clearings()
    {
        OffGridMarkets searched = new("searched", 16, 4, 16) { Caps = null, CommonValues = true, BudgetRatio = 0.15, Decimals = 0, Margin = 6 };
        AuctionInstance[] markets =
        [
            .. Enumerable.Range(1, 4).Select(seed => MarketGenerator.Generate(new() { MarginScale = 1, BudgetRatio = 0.1m, Seed = seed })),
            .. Enumerable.Range(1, 4).Select(searched.Draw),
            MarketGenerator.Generate(new() { ItemCount = 6000, BuyerRatio = 3, InterestMean = 10, Seed = 1 }),
        ];
        foreach (AuctionInstance market in markets)
        {
            AuctionOutcome alone = PabAssert.Optimal(market, PabAssert.NoLimit with { ThreadCount = 1 });
            Parallel.For(1, 4, threads =>
            {
                AuctionOutcome again = ClearingHouse.Clear(market, options: PabAssert.NoLimit with { ThreadCount = threads });
                Assert.Equal(alone.Trades, again.Trades);
                Assert.Equal(alone.ItemPrices, again.ItemPrices);
            });
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.02)]
    [InlineData(0.5)]
    public void A_cut_off_result_is_valid_and_no_worse_than_gsfp(double seconds)
    {
        AuctionInstance market = Endless.Draw(1);
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: new ClearingOptions { TimeLimitSeconds = seconds });

        Assert.Equal(ClearingStatus.Feasible, outcome.Status);
        Assert.True(outcome.Surplus >= ClearingHouse.Clear(market, Mechanism.GSFP).Surplus);
        Assert.True(outcome.Gap > 0);
        PabAssert.Valid(outcome);
    }

    [Fact]
    public void Wherever_the_limit_falls_surplus_and_bound_bracket_the_optimum()
    {
        AuctionInstance market = OffGridMarkets.Cents.Draw(3);
        AuctionOutcome best = PabAssert.Optimal(market);
        for (double seconds = 1e-4; seconds < 0.3; seconds *= 1.4)
        {
            AuctionOutcome outcome = ClearingHouse.Clear(market, options: new ClearingOptions { TimeLimitSeconds = seconds });
            Assert.InRange(best.Surplus, outcome.Surplus, outcome.Bound!.Value);
            Assert.True(outcome.Status != ClearingStatus.Optimal || outcome.Trades.SequenceEqual(best.Trades));
            PabAssert.Valid(outcome);
        }
    }

    [Fact]
    public void Progress_never_goes_backwards_and_cancelling_throws()
    {
        using CancellationTokenSource stop = new();
        ProgressRecorder steps = new(stopAt: 6, stop);

        Assert.ThrowsAny<OperationCanceledException>(() => ClearingHouse.Clear(Endless.Draw(1), Mechanism.PAB, PabAssert.NoLimit, steps, stop.Token));
        Assert.All(steps.Zip(steps.Skip(1)), pair =>
            Assert.True(pair.First.Best <= pair.Second.Best && pair.Second.Best <= pair.Second.Bound && pair.Second.Bound <= pair.First.Bound));
    }

    [Fact]
    public void The_prices_alone_prove_nearly_every_market_of_the_grid()
    {
        Random random = new(7);
        int proven = Enumerable.Range(0, 60)
            .Select(_ => ClearingHouse.Clear(MarketGenerator.Generate(ParameterGrid.Paper[random.Next(ParameterGrid.Paper.Count)]), options: PabAssert.NoLimit))
            .Count(outcome => OutcomeVerifier.Verify(outcome).ProvesOptimal);
        Assert.InRange(proven, 57, 60);
    }

    [Fact]
    public void A_tie_goes_to_the_earlier_buyer_unless_a_lottery_decides()
    {
        AuctionInstance market = RandomMarkets.Assemble("tie", 0, [1], [9, 9, 9], [1, 1, 1], [(2, 0, 5), (1, 0, 5), (0, 0, 5)]);
        string Winner(int? seed) => ClearingHouse.Clear(market, options: new ClearingOptions { TieBreakSeed = seed }).Trades[0].Buyer;

        Assert.Equal("B1", Winner(null));
        Assert.Equal(Winner(5), Winner(5));
        int[] wins = [.. Enumerable.Range(0, 900).CountBy(seed => Winner(seed)).Select(buyer => buyer.Value)];
        Assert.Equal(3, wins.Length);
        Assert.All(wins, count => Assert.InRange(count, 250, 350));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Buyers_with_thousands_of_long_bundles_that_tie_are_cleared(bool byBudget)
    {
        // Each buyer alone wants 200 items at a surplus of 100, and has room for 7 of 14 more at a surplus of 10.
        const int Buyers = 30;
        AuctionInstance market = RandomMarkets.Assemble(
            "long-bundles",
            0,
            [.. Enumerable.Repeat(100L, Buyers * 214)],
            [.. Enumerable.Repeat(byBudget ? (200 * 200) + (7 * 110) : MarketData.NoBudget, Buyers)],
            [.. Enumerable.Repeat(byBudget ? MarketData.NoCap : 207, Buyers)],
            [.. Enumerable.Range(0, Buyers * 214).Select(item => (item / 214, item, item % 214 < 200 ? 200L : 110L))]);
        PabAssert.Reaches(new Totals(Buyers * 20_070, Buyers * 40_770, Buyers * 207), PabAssert.Optimal(market));
    }

    [Fact]
    public void A_sale_at_fixed_prices_sells_the_dearest_items()
    {
        const int Items = 40_000;
        long[] reserves = [.. Enumerable.Range(1, Items).Select(price => (long)price)];
        (int, int, long)[] bids = [.. Enumerable.Range(0, 2 * Items).Select(bid => (bid / Items, bid % Items, reserves[bid % Items]))];
        AuctionInstance market = RandomMarkets.Assemble("fixed-prices", 0, reserves, [MarketData.NoBudget, MarketData.NoBudget], [14_000, 14_000], bids);
        PabAssert.Reaches(new Totals(0, reserves[^28_000..].Sum(), 28_000), PabAssert.Optimal(market));
    }

    [Fact]
    public void Totals_past_64_bits_are_exact()
    {
        const int Items = 12_000;
        (int, int, long)[] bids =
            [.. Enumerable.Range(0, Items).SelectMany(item => new[] { (0, item, Money.MaxUnits - (item % 2)), (1, item, Money.MaxUnits - 2) })];
        AuctionInstance market = RandomMarkets.Assemble(
            "vast", 0, new long[Items], [MarketData.NoBudget, MarketData.NoBudget], [MarketData.NoCap, MarketData.NoCap], bids);
        decimal total = (Items * (decimal)Money.MaxUnits) - (Items / 2);
        PabAssert.Reaches(new Totals(total, total, Items), PabAssert.Optimal(market));
    }

    [Theory]
    [InlineData(-1, 0, "0")]
    [InlineData(double.NaN, 0, "0")]
    [InlineData(1, -1, "0")]
    [InlineData(1, 0, "1")]
    [InlineData(1, 0, "-0.01")]
    public void Options_out_of_range_are_refused(double seconds, int threads, string rate)
    {
        ClearingOptions options =
            new() { TimeLimitSeconds = seconds, ThreadCount = threads, CommissionRate = decimal.Parse(rate, System.Globalization.CultureInfo.InvariantCulture) };
        Assert.Equal("InvalidOption", Assert.Throws<AuctionException>(() => ClearingHouse.Clear(RandomMarkets.Tiny(1), options: options)).ErrorId);
    }
}
