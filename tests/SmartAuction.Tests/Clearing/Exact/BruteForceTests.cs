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
            BidBook book = BidBookWriter.From(ClearingTask.For(market.Data, new ClearingOptions(), CancellationToken.None), never);
            Standing standing = new(book, [.. book.Reserve.Select(_ => Allocation.Unsold)]);
            Random random = new(seed);
            long[] prices = [.. Tatonnement.SecondPrices(book).Select(price => (long)(price * (0.5 + (random.NextDouble() / 2))))];
            standing.Offer(PriceBound.At(prices, new Survey(book, threads: 1, never), Demand.ThoroughSteps));

            new SurplusProof(standing, maxBundlesPerBidder, never).Run(double.PositiveInfinity);
            Assert.True(standing.IsSurplusProven);
            Assert.True(TieBreak.Run(standing, maxBundlesPerBidder, never));

            Score score = standing.Score;
            Totals reached = new(market.Data.Amount(score.Surplus), market.Data.Amount(score.Surplus + score.Reserves), score.Trades);
            Assert.Equal((seed, BruteForce.Best(market)), (seed, reached));
        }
    }
}
