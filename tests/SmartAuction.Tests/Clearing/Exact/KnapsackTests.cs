using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class KnapsackTests
{
    private static readonly Deadline Never = new(0, 0, CancellationToken.None);

    [Fact]
    public void The_states_find_what_a_full_table_finds_ties_included()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            BidBook book = LoneBidder(seed, maxBids: 150);
            Knapsack sack = new(book);
            sack.Load(0, new long[book.ItemCount], leastProfit: 0);
            sack.Arrange();
            Score best = BestByTable(book);

            foreach (bool breakTies in new[] { true, false })
            {
                KnapsackStates states = new(sack, breakTies, Never);
                Assert.True(states.Solve(0, long.MaxValue));
                Score found = book.ScoreOf(states.BestBids);
                Assert.Equal((seed, best), (seed, breakTies && book.Budget[0] != MarketData.NoBudget ? found : best with { Surplus = found.Surplus }));
                Assert.True(states.BestBids!.Length <= book.Cap[0] && states.BestBids.Sum(bid => book.Amount[bid]) <= book.Budget[0]);
            }
        }
    }

    [Fact]
    public void Listing_gives_exactly_the_bundles_within_the_window()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            BidBook book = LoneBidder(seed, maxBids: 14);
            Random random = new(seed);
            long[] prices = [.. book.Reserve.Select(_ => random.NextInt64(12 * book.Scale.Unit))];
            long window = random.NextInt64(10 * book.Scale.Unit);
            (int Set, long Profit)[] affordable = [.. Enumerable.Range(0, 1 << book.BidCount)
                .Select(set => (Set: set, Bids: Enumerable.Range(0, book.BidCount).Where(bid => (set >> bid & 1) == 1).ToArray()))
                .Where(bundle => bundle.Bids.Length <= book.Cap[0] && bundle.Bids.Sum(bid => book.Amount[bid]) <= book.Budget[0])
                .Select(bundle => (bundle.Set, bundle.Bids.Sum(bid => book.Worth[bid] - prices[book.Item[bid]])))];
            long best = affordable.Max(bundle => bundle.Profit);

            Demand demand = new(book, Never);
            demand.FindBest(0, prices, Demand.ThoroughSteps);
            Assert.Equal((best, best), (demand.Profit, demand.ProfitBound));
            BundleList listed = new(book);
            Assert.True(demand.ListNearBest(0, prices, best, window, 1 << 20, listed));
            Assert.Equal(
                affordable.Where(bundle => bundle.Set != 0 && bundle.Profit >= best - window).Select(bundle => bundle.Set),
                Enumerable.Range(0, listed.Count).Select(bundle => listed.Bids(bundle).ToArray().Sum(bid => 1 << bid)).Order());
        }
    }

    // Surplus unrelated to the bid, a fixed part of it, or all of it: the easy and the two hard kinds of knapsack.
    private static BidBook LoneBidder(int seed, int maxBids)
    {
        Random random = new(seed);
        long[] amounts = [.. Enumerable.Range(0, random.Next(8, maxBids + 1)).Select(_ => (long)random.Next(6, 40))];
        long[] reserves = [.. amounts.Select(amount => (seed % 3) switch { 0 => random.NextInt64(amount + 1), 1 => (amount / 2) - 3, _ => 0 })];
        long budget = Math.Max(amounts.Max(), random.NextInt64(amounts.Sum() / 2));
        int cap = random.Next(2) == 0 ? MarketData.NoCap : random.Next(2, amounts.Length / 2);
        AuctionInstance market = RandomMarkets.Assemble("lone", 0, reserves, [budget], [cap], [.. amounts.Select((amount, item) => (0, item, amount))]);
        return BidBookWriter.From(ClearingTask.For(market.Data, new ClearingOptions(), CancellationToken.None), Never);
    }

    // The most surplus for every exact count and spend.
    private static Score BestByTable(BidBook book)
    {
        int budget = (int)Math.Min(book.Budget[0], book.Amount.Sum());
        long[][] most = [.. Enumerable.Range(0, book.Cap[0] + 1).Select(_ => Enumerable.Repeat(long.MinValue / 2, budget + 1).ToArray())];
        most[0][0] = 0;
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            for (int count = Math.Min(book.Cap[0], bid + 1); count > 0; count--)
            {
                for (long spent = book.Amount[bid]; spent <= budget; spent++)
                {
                    most[count][spent] = Math.Max(most[count][spent], most[count - 1][spent - book.Amount[bid]] + book.Surplus(bid));
                }
            }
        }

        (long surplus, int revenue, int trades) = most.SelectMany((row, count) => row.Select((surplus, spent) => (surplus, spent, count))).Max();
        return new Score(surplus, revenue - surplus, trades);
    }
}
