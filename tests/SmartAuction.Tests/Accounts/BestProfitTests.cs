using SmartAuction.Accounts;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

public class BestProfitTests
{
    [Fact]
    public void Equals_the_best_of_all_subsets_at_any_magnitude()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            Random random = new(seed);
            long range = random.GetItems([4L, 30L, Money.MaxUnits / 4], 1)[0];
            long budget = range + random.NextInt64(3 * range);
            int cap = random.Next(3) == 0 ? MarketData.NoCap : random.Next(7);
            List<Offer> offers = Draw(random, random.Next(12), range, seed % 4);

            Int128 best = Enumerable.Range(0, 1 << offers.Count)
                .Select(mask => offers.Where((_, index) => (mask >> index & 1) == 1).ToList())
                .Where(set => set.Count <= cap && set.Sum(offer => offer.Cost) <= budget)
                .Max(set => set.Aggregate(Int128.Zero, (sum, offer) => sum + offer.Profit));

            Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, budget, cap, []));
        }
    }

    [Fact]
    public void Equals_the_full_table_on_larger_buyers_and_brackets_it_when_work_runs_out()
    {
        int relaxed = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            Random random = new(seed);
            int budget = random.Next(200, 1500);
            int cap = seed % 3 == 0 ? MarketData.NoCap : random.Next(2, 25);
            List<Offer> offers = Draw(random, random.Next(30, 70), 150, seed % 4);
            Int128 best = ByTable(offers, budget, cap);

            ProfitRange hurried = new BestProfit(default, stepsPerMarket: seed % 2 * 20_000).Of(offers, budget, cap, []);

            Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, budget, cap, []));
            Assert.InRange(best, hurried.AtLeast, hurried.AtMost);
            relaxed += hurried.IsExact ? 0 : 1;
        }

        Assert.True(relaxed > 0);
    }

    [Theory]
    [InlineData(0, MarketData.NoCap)]
    [InlineData(1, MarketData.NoCap)]
    [InlineData(2, MarketData.NoCap)]
    [InlineData(3, MarketData.NoCap)]
    [InlineData(0, 300)]
    [InlineData(1, 300)]
    [InlineData(2, 300)]
    public void Is_exact_for_a_buyer_with_thousands_of_bids(int shape, int cap) =>
        Assert.True(new BestProfit(default).Of(Draw(new Random(1), 5000, 1000, shape), 200_003, cap, []).IsExact);

    // Uncorrelated, strongly correlated, proportional, and nearly proportional profits.
    private static List<Offer> Draw(Random random, int count, long range, int shape) =>
    [
        .. Enumerable.Range(0, count).Select(_ => 1 + random.NextInt64(range)).Select(cost => new Offer(cost, shape switch
        {
            0 => (Int128)(1 + random.NextInt64(range)) * 1_000_000 - random.Next(1000),
            1 => (Int128)(cost + (range / 10)) * 1_000_000,
            2 => (Int128)cost * 1_000_000,
            _ => ((Int128)cost * 1_000_000) - random.Next(1000),
        })),
    ];

    private static long ByTable(List<Offer> offers, int budget, int cap)
    {
        int slot = cap == MarketData.NoCap ? 0 : 1;
        long[,] best = new long[(slot * cap) + 1, budget + 1];
        foreach (Offer offer in offers)
        {
            for (int count = slot * cap; count >= slot; count--)
            {
                for (long spend = budget; spend >= offer.Cost; spend--)
                {
                    best[count, spend] = Math.Max(best[count, spend], best[count - slot, spend - offer.Cost] + (long)offer.Profit);
                }
            }
        }

        return best[slot * cap, budget];
    }
}
