using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Proof;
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

    // CP-SAT's presolve loses the sixth trade here.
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
        Deadline never = new(0, 0, CancellationToken.None);
        int cleared = 0;
        foreach (AuctionInstance market in Enumerable.Range(50_000, 1500).Select(seed => RandomMarkets.Tiny(seed)))
        {
            Array.Fill(market.Data.Budget, MarketData.NoBudget);
            Incumbent incumbent = Empty(market, never);
            if (incumbent.Book.BidCount > 0 && CompactMethods.TryFlow(incumbent, never))
            {
                cleared++;
                Assert.Equal((market.Name, BruteForce.Best(market)), (market.Name, TotalsOf(incumbent, market)));
            }
        }

        Assert.InRange(cleared, 900, 1500);
    }

    // Good prices settle nearly every tiny market alone. Random ones, and short lists, make the proof do the work.
    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void The_proof_reaches_the_optimum_from_any_prices(int maxBundlesPerBidder)
    {
        Deadline never = new(0, 0, CancellationToken.None);
        for (int seed = 40_000; seed < 40_600; seed++)
        {
            AuctionInstance market = RandomMarkets.Tiny(seed);
            Incumbent incumbent = Empty(market, never);
            BidBook book = incumbent.Book;
            Random random = new(seed);
            long[] prices = [.. Subgradient.SecondPrices(book).Select(price => (long)(price * (0.5 + (random.NextDouble() / 2))))];
            incumbent.Offer(PriceBound.At(prices, new DemandOracle(book, threads: 1, never), Demand.ThoroughSteps));

            new SurplusProof(incumbent, maxBundlesPerBidder, never).Run(double.PositiveInfinity);
            Assert.True(incumbent.IsSurplusProven);
            Assert.True(TieBreak.Run(incumbent, maxBundlesPerBidder, never));
            Assert.Equal((seed, BruteForce.Best(market)), (seed, TotalsOf(incumbent, market)));
        }
    }

    private static Incumbent Empty(AuctionInstance market, Deadline deadline)
    {
        BidBook book = BidBookWriter.From(ClearingTask.For(market.Data, new ClearingOptions(), CancellationToken.None), deadline);
        return new Incumbent(book, book.WinnersFrom([]));
    }

    private static Totals TotalsOf(Incumbent incumbent, AuctionInstance market) =>
        new(market.Data.Amount(incumbent.Score.Surplus), market.Data.Amount(incumbent.Score.Surplus + incumbent.Score.Reserves), incumbent.Score.Trades);
}
