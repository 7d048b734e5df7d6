using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Flow;
using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Ties;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class BruteForceTests
{
    [Theory]
    [InlineData(0, 6000, 7, 5)]
    [InlineData(10_000, 600, 9, 3)]
    [InlineData(20_000, 300, 14, 1)]
    public void Pab_equals_brute_force(int firstSeed, int count, int maxItems, int maxBuyers)
    {
        foreach (AuctionInstance market in Enumerable.Range(firstSeed, count).Select(seed => RandomMarkets.Tiny(seed, maxItems, maxBuyers)))
        {
            PabAssert.Reaches(BruteForce.Best(market), PabAssert.Optimal(market));
        }
    }

    [Theory]
    [InlineData(0, 4000, 4, 4, 4)]
    [InlineData(10_000, 600, 6, 4, 2)]
    [InlineData(20_000, 600, 7, 1, 12)]
    [InlineData(30_000, 600, 3, 3, 9)]
    public void Pab_equals_brute_force_with_units_and_groups(int firstSeed, int count, int maxItems, int maxBuyers, int maxUnits)
    {
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            AuctionInstance market = RandomMarkets.WithUnitsOrGroups(seed, maxItems, maxBuyers, maxUnits);
            ClearingOptions terms = PabAssert.NoLimit with { TieBreak = seed % 4 < 2 ? TieBreakRule.Earliest : TieBreakRule.Index };
            PabAssert.Reaches(BruteForce.Best(market), PabAssert.Optimal(market, terms));
        }
    }

    [Fact]
    public void Pab_equals_brute_force_on_tiny_sales_of_every_shape()
    {
        foreach ((int index, SaleShape shape) in SaleShape.Every.Index())
        {
            SaleShape tiny = shape with
            {
                Items = shape.Copies > 1 ? 2 : shape.MaxUnits > 1 ? 3 : 7,
                Buyers = 3,
                Bids = (2, 7),
                Copies = Math.Min(shape.Copies, 3),
                MaxUnits = Math.Min(shape.MaxUnits, 6),
                BudgetShare = 0.4,
            };
            foreach (AuctionInstance market in Enumerable.Range(100 * index, 60).Select(tiny.Draw))
            {
                PabAssert.Reaches(BruteForce.Best(market), PabAssert.Optimal(market));
            }
        }
    }

    [Fact]
    public void Pab_equals_brute_force_in_a_long_catalog_with_few_bids()
    {
        foreach (AuctionInstance market in Enumerable.Range(0, 900).Select(seed => RandomMarkets.Tiny(seed)))
        {
            PabAssert.Reaches(BruteForce.Best(market), PabAssert.Optimal(Rewritten.WithUnwantedItems(market, 1300)));
        }
    }

    [Fact]
    public void Thousands_of_unrelated_markets_clear_to_the_sum_of_their_optima()
    {
        AuctionInstance[] parts = [.. Enumerable.Range(0, 6000).Select(Either)
            .Where(part => part.Data.Decimals == 0 && part.Data.BidAmount.All(bid => bid < 100))];
        AuctionInstance[] raffles = [.. Enumerable.Range(0, 300).Select(SaleShape.Raffle.Draw)];
        Totals[] optima = [.. parts.Concat(raffles).Select(part => BruteForce.Best(part))];
        ProgressRecorder steps = [];

        AuctionOutcome whole = ClearingHouse.Clear(Rewritten.SideBySide([.. parts, .. raffles]), options: PabAssert.NoLimit, progress: steps);

        Assert.Contains(steps, step => step.Step.Contains("one by one", StringComparison.Ordinal));
        Assert.Equal(ClearingStatus.Optimal, whole.Status);
        PabAssert.Valid(whole);
        PabAssert.Reaches(new Totals(optima.Sum(part => part.Surplus), optima.Sum(part => part.Revenue), optima.Sum(part => part.Units)), whole);
    }

    [Fact]
    public void Pab_equals_brute_force_with_net_reserves_and_a_lottery()
    {
        for (int seed = 30_000; seed < 31_000; seed++)
        {
            AuctionInstance market = RandomMarkets.Tiny(seed);
            int places = Math.Max(2, market.Data.Decimals);
            Totals best = BruteForce.Best(market, (bid, item) => bid.Bid - Math.Round(bid.Bid * 0.125m, places, MidpointRounding.AwayFromZero) >= item.Reserve);
            PabAssert.Reaches(best, PabAssert.Optimal(market, new ClearingOptions { CommissionRate = 0.125m, NetReserve = true, TieBreakSeed = seed }));
        }
    }

    [Fact]
    public void Bids_too_large_to_add_up_are_still_proven_at_once()
    {
        int[] buyers = [.. Enumerable.Range(0, 1300)];
        AuctionInstance market = RandomMarkets.Assemble(
            "vast-bids",
            0,
            [0],
            [.. buyers.Select(_ => MarketData.NoBudget)],
            [.. buyers.Select(_ => MarketData.NoCap)],
            [.. buyers.Select(buyer => (buyer, 0, Money.MaxUnits - 1 - (buyer % 3)))]);
        Assert.Equal(Money.MaxUnits - 1, PabAssert.Optimal(market, PabAssert.NoLimit with { WorkLimit = 1_000_000 }).Surplus);
    }

    // Floating point cannot tell these allocations apart.
    [Fact]
    public void Large_amounts_that_nearly_tie_are_still_exact()
    {
        AuctionInstance market = RandomMarkets.Assemble(
            "near-ties",
            0,
            [400000001, 500000002, 100000002, 500000000, 500000000, 500000001],
            [984916839, 876210302, 1286991232, 1253259780],
            [MarketData.NoCap, MarketData.NoCap, 2, MarketData.NoCap],
            [
                (0, 5, 500000001), (0, 4, 600000000), (1, 5, 700000002), (1, 3, 700000000), (2, 3, 500000000),
                (2, 4, 700000000), (2, 1, 600000002), (3, 0, 500000001), (3, 2, 300000002), (3, 1, 600000002),
            ]);
        Assert.Equal(new Totals(700000001, 3200000007, 6), BruteForce.Best(market));
        PabAssert.Reaches(BruteForce.Best(market), PabAssert.Optimal(market));
    }

    [Fact]
    public void The_flow_equals_brute_force_where_there_are_no_budgets()
    {
        int cleared = 0;
        foreach (AuctionInstance market in Enumerable.Range(50_000, 2000).Select(Either))
        {
            Array.Fill(market.Data.Budget, MarketData.NoBudget);
            Incumbent incumbent = Books.Empty(market);
            if (incumbent.Book.BidCount > 0 && AssignmentFlow.TryClear(incumbent))
            {
                cleared++;
                Assert.Equal((market.Name, BruteForce.Best(market)), (market.Name, TotalsOf(incumbent, market)));
            }
        }

        Assert.InRange(cleared, 1000, 2000);
    }

    // Good prices settle nearly every tiny market alone. Random ones, and no allocation to start from, make the proof do the work.
    [Fact]
    public void The_proof_reaches_the_optimum_from_any_prices()
    {
        foreach (int seed in Enumerable.Range(40_000, 3000))
        {
            AuctionInstance market = Either(seed);
            Incumbent incumbent = Books.Empty(market);
            Random random = new(seed);
            incumbent.OfferPrices([.. incumbent.Book.PriceCeiling.Select(price => (long)(price * random.NextDouble()))]);

            new SurplusProof(incumbent).Run().Finish();
            Assert.True(incumbent.IsSurplusProven);
            new TieBreak(incumbent).Run().Finish();
            Assert.True(incumbent.IsOptimal);
            Assert.Equal((seed, BruteForce.Best(market)), (seed, TotalsOf(incumbent, market)));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_tree_alone_reaches_the_optimum(bool mixesBundles)
    {
        foreach (AuctionInstance market in Enumerable.Range(60_000, 2000).Select(Either))
        {
            Incumbent incumbent = Books.Empty(market);
            if (incumbent.Book.BidCount > 0)
            {
                RootNode root = new(incumbent, () => incumbent.Wanted, floors: null, mixesBundles);
                root.Solve().Then(() => root.Search(() => incumbent.Wanted)).Then(new TieSearch(incumbent).Run).Finish();
            }

            Assert.Equal((market.Name, BruteForce.Best(market)), (market.Name, TotalsOf(incumbent, market)));
        }
    }

    private static AuctionInstance Either(int seed) => seed % 2 == 0 ? RandomMarkets.Tiny(seed) : RandomMarkets.WithUnitsOrGroups(seed);

    private static Totals TotalsOf(Incumbent incumbent, AuctionInstance market) =>
        new(market.Data.Amount(incumbent.Score.Surplus), market.Data.Amount(incumbent.Score.Surplus + incumbent.Score.Reserves), incumbent.Score.Units);
}
