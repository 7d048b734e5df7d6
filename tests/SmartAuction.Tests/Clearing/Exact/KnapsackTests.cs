using SmartAuction.Baselines;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class KnapsackTests
{
    [Theory]
    [InlineData(150, 1)]
    [InlineData(30, 9)]
    [InlineData(5, 90)]
    public void The_states_find_what_a_full_table_finds_ties_included(int maxBids, int maxUnits)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            BidBook book = LoneBidder(seed, maxBids, maxUnits, inGroups: false);
            if (book.Budget[0] == MarketData.NoBudget)
            {
                continue;
            }

            Demand demand = new(book, Books.Meter());
            Score best = BestByTable(book);
            demand.FindBest(0, new long[book.ItemCount], Demand.ThoroughSteps);
            Assert.Equal((seed, best.Surplus), (seed, book.ScoreOf(Assignment.Of(book, demand.Picks).Units).Surplus));

            demand.Load(0, new long[book.ItemCount], leastProfit: 0);
            demand.Sack.Arrange();
            KnapsackStates states = new(demand.Sack, demand.Meter);
            Assert.True(states.SolveWithTies(0, long.MaxValue));
            Assert.Equal((seed, best), (seed, book.ScoreOf(Assignment.Of(book, [.. states.Best!]).Units)));
        }
    }

    [Theory]
    [InlineData(11, 1)]
    [InlineData(7, 4)]
    [InlineData(4, 14)]
    public void Every_search_agrees_with_a_list_of_all_bundles(int maxBids, int maxUnits)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            BidBook book = LoneBidder(seed, maxBids, maxUnits, inGroups: seed % 4 > 0);
            Random random = new(seed);
            long[] prices = [.. book.Reserve.Select(_ => seed % 5 == 0 ? 0 : random.NextInt64(12 * book.Scale.Unit))];
            long window = random.NextInt64(10 * book.Scale.Unit);
            long ProfitOf(int[] bundle) => Books.Sum(bundle, bid => book.Worth[bid] - prices[book.Item[bid]]);
            int[][] all = [.. Books.Bundles(book, 0)];
            long best = all.Max(ProfitOf);
            int[][] near = Array.FindAll(all, bundle => ProfitOf(bundle) >= best - window);

            Demand demand = new(book, Books.Meter());
            demand.FindBest(0, prices, Demand.ThoroughSteps);
            Assert.Equal((seed, best, best), (seed, ProfitOf(Assignment.Of(book, demand.Picks).Units), demand.ProfitBound));

            demand.Load(0, prices, leastProfit: 1);
            demand.Sack.Arrange();
            KnapsackStates states = new(demand.Sack, demand.Meter);
            Assert.True(states.Solve(0, 0, long.MaxValue));
            Assert.Equal((seed, best, best), (seed, ProfitOf(Assignment.Of(book, [.. states.Best ?? []]).Units), states.ProfitBound));

            BundleList listed = new(book);
            Assert.True(demand.ListNearBest(0, prices, best, window, 1 << 20, listed));
            Assert.Equal(near.Count(bundle => bundle.Sum() > 0), listed.Count);
            Assert.All(near.Where(bundle => bundle.Sum() > 0), bundle => Assert.NotEqual(BundlePool.NoBundle, listed.FindHeld(0, 0, listed.Count, bundle)));

            Ranges ranges = new(book, demand.Meter);
            demand.NarrowByMargins(ranges, book.BidsOf(0), best - window);
            Assert.All(near, bundle => Assert.All(bundle.Index(), bid => Assert.InRange(bid.Item, ranges.Least[bid.Index], ranges.Most[bid.Index])));
        }
    }

    [Fact]
    public void Choices_with_any_profits_agree_with_a_list_of_all_bundles()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            BidBook book = LoneBidder(seed, maxBids: 6, maxUnits: 5, inGroups: seed % 2 > 0);
            Random random = new(seed);
            long[][] profits = [.. book.Units.Select(most => Enumerable.Range(0, most + 1).Select(units => units * (long)random.Next(-20, 60)).ToArray())];
            long ProfitOf(int[] bundle) => bundle.Select((units, bid) => profits[bid][units]).Sum();
            int[][] all = [.. Books.Bundles(book, 0)];
            long best = all.Max(ProfitOf);
            int[][] near = Array.FindAll(all, bundle => ProfitOf(bundle) >= best - (seed % 40));

            ChoiceKnapsack sack = new(book.GroupCap, Books.Meter());
            Load(sack, book, profits);
            Assert.True(sack.FindBest(0, 0, long.MaxValue / 8));
            Assert.Equal((seed, best, best), (seed, ProfitOf(Assignment.Of(book, [.. sack.Best]).Units), sack.ProfitBound));

            Load(sack, book, profits);
            (long Least, long Most)[] ranges = new (long, long)[book.Start[1]];
            sack.FindRanges(best - (seed % 40), long.MaxValue / 8, ranges, 0);
            Assert.Equal(ranges.Select((_, bid) => ((long)near.Min(bundle => bundle[bid]), (long)near.Max(bundle => bundle[bid]))), ranges);
        }
    }

    private static void Load(ChoiceKnapsack sack, BidBook book, long[][] profits)
    {
        sack.Reset(new SmartAuction.Clearing.Room(book.Budget[0], book.Cap[0]));
        for (int bid = 0; bid < book.Start[1]; bid++)
        {
            sack.AddOffer(bid, book.GroupOf(bid));
            for (int units = 1; units <= book.Units[bid]; units++)
            {
                sack.AddChoice(units, book.Amount[bid] * units, profits[bid][units]);
            }
        }
    }

    // Surplus unrelated to the bid, a fixed part of it, or all of it: the easy and the two hard kinds of knapsack.
    private static BidBook LoneBidder(int seed, int maxBids, int maxUnits, bool inGroups)
    {
        Random random = new(seed);
        long[] amounts = [.. Enumerable.Range(0, random.Next((maxBids / 2) + 1, maxBids + 1)).Select(_ => (long)random.Next(6, 40))];
        int[] units = [.. amounts.Select(_ => random.Next(1, maxUnits + 1))];
        long[] reserves = [.. amounts.Select(amount => (seed % 3) switch { 0 => random.NextInt64(amount + 1), 1 => (amount / 2) - 3, _ => 0 })];
        long budget = Math.Max(amounts.Max(), random.NextInt64(amounts.Zip(units, (amount, count) => amount * count).Sum() / 2));
        int cap = random.Next(2) == 0 ? MarketData.NoCap : random.Next(2, 3 + (units.Sum() / 2));
        MarketData market = RandomMarkets.Assemble("lone", 0, reserves, [budget], [cap], [.. amounts.Select((amount, item) => (0, item, amount))]).Data;
        market = RandomMarkets.InGroups(market with { UnitsOffered = units, UnitsWanted = units }, random, inGroups ? 0.8 : 0, 2, () => random.Next(1, 3));
        return Books.Of(new AuctionInstance("lone", market));
    }

    // The most surplus for every exact count and spend, with each unit on its own.
    private static Score BestByTable(BidBook book)
    {
        int budget = (int)book.Budget[0];
        int cap = Math.Min(book.Cap[0], Math.Min(book.Units.Sum(), budget / (int)book.Amount.Min()));
        long[][] most = [.. Enumerable.Range(0, cap + 1).Select(_ => Enumerable.Repeat(long.MinValue / 2, budget + 1).ToArray())];
        most[0][0] = 0;
        foreach ((int turn, int bid) in Enumerable.Range(0, book.BidCount).SelectMany(bid => Enumerable.Repeat(bid, book.Units[bid])).Index())
        {
            for (int count = Math.Min(cap, turn + 1); count > 0; count--)
            {
                for (long spent = book.Amount[bid]; spent <= budget; spent++)
                {
                    most[count][spent] = Math.Max(most[count][spent], most[count - 1][spent - book.Amount[bid]] + book.Surplus(bid));
                }
            }
        }

        (long surplus, int revenue, int units) = most.SelectMany((row, count) => row.Select((surplus, spent) => (surplus, spent, count))).Max();
        return new Score(surplus, revenue - surplus, units);
    }
}
