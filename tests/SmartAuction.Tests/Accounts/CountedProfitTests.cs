using SmartAuction.Accounts;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

/// <summary>The best profit of a buyer with units and groups.</summary>
public class CountedProfitTests
{
    private const long Tick = 1_000_000;

    /// <summary>How profits follow the bids.</summary>
    public enum Shape
    {
        Random,
        OneReserve,
        Proportional,
        NearlyProportional,
    }

    [Fact]
    public void Equals_the_best_of_all_choices_at_any_magnitude()
    {
        for (int seed = 0; seed < 3000; seed++)
        {
            Random random = new(seed);
            long range = random.GetItems([4L, 30L, Money.MaxUnits / 10], 1)[0];
            long budget = random.Next(8) == 0 ? MarketData.NoBudget : range + random.NextInt64(9 * range);
            int cap = random.Next(3) == 0 ? MarketData.NoCap : random.Next(12);
            int[] groupCaps = [random.Next(4), 1, 2];
            List<Offer> offers = Draw(random, random.Next(8), range, 4, (Shape)(seed % 4), random.Next(4));

            Int128 best = ByListing(offers, budget, cap, groupCaps);

            Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, budget, cap, groupCaps));
        }
    }

    [Fact]
    public void Equals_the_full_table_on_larger_buyers_and_brackets_it_when_work_runs_out()
    {
        int relaxed = 0;
        for (int seed = 0; seed < 240; seed++)
        {
            Random random = new(seed);
            int budget = random.Next(300, 1500);
            int cap = seed % 3 == 0 ? MarketData.NoCap : random.Next(2, 25);
            int[] groupCaps = [1, 2, 3, 1];
            List<Offer> offers = Draw(random, random.Next(10, 25), 150, seed % 5 == 0 ? 1 : 6, (Shape)(seed % 4), random.Next(5));
            long best = ByTable(offers, budget, cap, groupCaps);

            ProfitRange hurried = new BestProfit(default, stepsPerMarket: 0).Of(offers, budget, cap, groupCaps);

            Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, budget, cap, groupCaps));
            Assert.InRange(best, hurried.AtLeast, hurried.AtMost);
            relaxed += hurried.IsExact ? 0 : 1;
        }

        Assert.True(relaxed > 0);
    }

    [Fact]
    public void Equals_a_scan_where_two_offers_have_thousands_of_units()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            Random random = new(seed);
            List<Offer> offers = Draw(random, 3, 12, 5000, (Shape)(seed % 4), groups: 0);
            offers[2] = offers[2] with { Units = 3, Profit = 1 + random.NextInt64((long)offers[2].Profit) };
            long budget = 36 + random.NextInt64(offers.Sum(offer => offer.Cost * offer.Units));
            int cap = seed % 3 == 0 ? MarketData.NoCap : random.Next(3, 5000);
            Int128 best = Enumerable.Range(0, 4 * (offers[0].Units + 1))
                .Select(pair => offers[0].Times(pair / 4) + offers[2].Times(pair % 4))
                .Where(set => set.Cost <= budget && set.Count <= cap)
                .Max(set => set.Profit + (offers[1].Profit * Math.Min(Math.Min(offers[1].Units, cap - set.Count), (budget - set.Cost) / offers[1].Cost)));

            Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, budget, cap, []));
        }
    }

    [Theory]
    [InlineData(Shape.Random, 900, 20)]
    [InlineData(Shape.Proportional, 900, 20)]
    [InlineData(Shape.Random, MarketData.MaxUnitCount, 8)]
    [InlineData(Shape.Proportional, MarketData.MaxUnitCount, 8)]
    public void Is_exact_for_hundreds_of_buyers_of_many_units(Shape shape, int mostUnits, int mostBids)
    {
        BestProfit market = new(default);

        Assert.All(Buyers(400, shape, mostUnits, mostBids), buyer => Assert.True(market.Of(buyer.Offers, buyer.Budget, buyer.Cap, [1, 2, 3]).IsExact));
    }

    [Theory]
    [InlineData(Shape.OneReserve, 900, 20)]
    [InlineData(Shape.NearlyProportional, 900, 20)]
    [InlineData(Shape.OneReserve, MarketData.MaxUnitCount, 8)]
    [InlineData(Shape.NearlyProportional, MarketData.MaxUnitCount, 8)]
    public void Is_within_the_profit_of_one_unit_on_hard_buyers_even_with_few_steps(Shape shape, int mostUnits, int mostBids) =>
        Assert.All(Buyers(80, shape, mostUnits, mostBids), buyer =>
        {
            ProfitRange range = new BestProfit(default, stepsPerMarket: 500_000).Of(buyer.Offers, buyer.Budget, buyer.Cap, [1, 2, 3]);
            Assert.InRange(range.AtMost - range.AtLeast, 0, buyer.Offers.Max(offer => offer.Profit));
        });

    [Theory]
    [InlineData(Shape.Random)]
    [InlineData(Shape.Proportional)]
    [InlineData(Shape.NearlyProportional)]
    public void Is_exact_for_a_buyer_with_hundreds_of_groups(Shape shape)
    {
        List<Offer> offers = Draw(new Random(1), 2000, 1000, 1, shape, groups: 300);

        Assert.True(new BestProfit(default).Of(offers, 100_003, MarketData.NoCap, [.. Enumerable.Repeat(1, 300)]).IsExact);
    }

    [Fact]
    public void Is_exact_where_a_billion_units_of_equal_rate_cannot_fill_the_budget()
    {
        List<Offer> offers = [new(6, 6 * Tick, 1_000_000_000), new(10, 10 * Tick, 1_000_000_000), new(7, Tick, 1_000_000_000)];
        Int128 best = 5_000_000_000 * Tick;

        Assert.Equal(new ProfitRange(best, best), new BestProfit(default).Of(offers, 5_000_000_001, MarketData.NoCap, []));
    }

    // Half of them have a cap, and half of each have groups.
    private static IEnumerable<(List<Offer> Offers, long Budget, int Cap)> Buyers(int count, Shape shape, int mostUnits, int mostBids) =>
        Enumerable.Range(0, count).Select(seed =>
        {
            Random random = new(seed);
            List<Offer> offers = Draw(random, random.Next(1, mostBids + 1), 10_000, mostUnits, shape, groups: seed % 4 < 2 ? 3 : 0);
            long budget = 10_000 + random.NextInt64(offers.Sum(offer => offer.Cost * offer.Units) * 2 / 3);
            int wanted = (int)Math.Min(offers.Sum(offer => (long)offer.Units), MarketData.MaxUnitCount);
            return (offers, budget, seed % 2 == 0 ? 1 + random.Next(wanted) : MarketData.NoCap);
        });

    private static List<Offer> Draw(Random random, int count, long range, int mostUnits, Shape shape, int groups) =>
    [
        .. Enumerable.Range(0, count).Select(_ => 1 + (range / 10) + random.NextInt64(range * 9 / 10)).Select(cost => new Offer(
            cost,
            shape switch
            {
                Shape.Random => ((Int128)(1 + random.NextInt64(cost)) * Tick) - random.Next(1000),
                Shape.OneReserve => (Int128)(cost - (range / 10)) * Tick,
                Shape.Proportional => (Int128)cost * Tick,
                _ => (Int128)(cost - (cost * 3 / 5)) * Tick,
            },
            1 + random.Next(mostUnits),
            random.Next(MarketData.NoGroup, groups))),
    ];

    private static Int128 ByListing(List<Offer> offers, long budget, long cap, int[] places)
    {
        if (offers is not [Offer offer, .. List<Offer> rest])
        {
            return 0;
        }

        Int128 best = ByListing(rest, budget, cap, places);
        int[] fewer = [.. places.Select((left, group) => left - (group == offer.Group ? 1 : 0))];
        for (int units = 1; units <= Math.Min(offer.Units, cap) && units * offer.Cost <= budget && fewer.Min() >= 0; units++)
        {
            best = Int128.Max(best, (units * offer.Profit) + ByListing(rest, budget - (units * offer.Cost), cap - units, fewer));
        }

        return best;
    }

    // A cell is the best profit within so many of the current group's places, so many units and so much spending.
    private static long ByTable(List<Offer> offers, int budget, int cap, int[] groupCaps)
    {
        int slot = cap == MarketData.NoCap ? 0 : 1;
        long[] table = new long[((slot * cap) + 1) * (budget + 1)];
        foreach (Offer[] group in offers.GroupBy(offer => offer.Group).SelectMany(group => group.Chunk(group.Key < 0 ? 1 : offers.Count)))
        {
            long[][] byPlaces = [.. Enumerable.Range(0, 1 + (group[0].IsGrouped ? groupCaps[group[0].Group] : 1)).Select(_ => table.ToArray())];
            foreach (Offer offer in group)
            {
                for (int places = byPlaces.Length - 1; places > 0; places--)
                {
                    Offer(offer, byPlaces[places - 1], byPlaces[places]);
                }
            }

            table = byPlaces[^1];
        }

        return table[^1];

        void Offer(Offer offer, long[] without, long[] with)
        {
            for (int cell = 0; cell < with.Length; cell++)
            {
                (int count, int spend) = Math.DivRem(cell, budget + 1);
                for (int units = 1; units <= offer.Units && units * slot <= count && units * offer.Cost <= spend; units++)
                {
                    with[cell] = Math.Max(with[cell], without[cell - (units * ((slot * (budget + 1)) + offer.Cost))] + (units * (long)offer.Profit));
                }
            }
        }
    }
}
