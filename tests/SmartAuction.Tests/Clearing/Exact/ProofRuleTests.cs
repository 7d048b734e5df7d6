using SmartAuction.Baselines;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class ProofRuleTests
{
    [Theory]
    [InlineData(-1, typeof(ArgumentOutOfRangeException))]
    [InlineData(long.MinValue, typeof(ArgumentOutOfRangeException))]
    [InlineData(long.MaxValue / 2, typeof(OverflowException))]
    public void A_bound_refuses_a_price_that_is_negative_or_overflows(long price, Type fault)
    {
        BidBook book = Books.Of(OneItem([3, 4], supply: 5));
        Assert.Throws(fault, () => PriceBound.At([price], new DemandOracle(book, 1, Books.Meter()), Demand.QuickSteps));
    }

    [Fact]
    public void A_dual_that_is_no_number_leaves_its_price_where_it_was()
    {
        BidBook book = Books.Of(OneItem([3, 4], supply: 5));
        Ranges ranges = new(book, Books.Meter());
        MasterLayout layout = new(book, ranges, null, new CutPool(book, []), mixesBundles: false, Books.Meter());
        MasterProblem master = new(book, ranges, layout);
        master.Centre(new NodeBound(new Tariff([7], []), [], [], 0), radius: 1);
        layout.Tableau.Duals[0] = double.NaN;
        Assert.Equal([7], master.Prices().Items);
    }

    [Fact]
    public void No_way_to_share_an_item_breaks_a_cut_and_some_way_meets_most()
    {
        int met = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            Random random = new(seed);
            BidBook book = Books.Of(OneItem([.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(1, 9))], random.Next(2, 14)));
            bool[] isCurved = [.. book.Units.Select(_ => random.Next(4) > 0)];
            SupplyCut cut = new(book, 0, random.Next(2, 8), [.. book.Units.Select(most => random.Next(most + 1))], isCurved);
            IEnumerable<int[]> ways = [[]];
            foreach (int most in book.Units)
            {
                ways = ways.SelectMany(way => Enumerable.Range(0, most + 1).Select(units => (int[])[.. way, units])).Where(way => way.Sum() <= book.Supply[0]);
            }

            long highest = ways.Max(way => cut.Terms.Sum(term => term.Table?[way[term.Bid]] ?? way[term.Bid]));
            Assert.True(highest <= cut.Limit, $"Seed {seed} reaches {highest}, over the limit of {cut.Limit}.");
            met += highest == cut.Limit ? 1 : 0;
        }

        Assert.InRange(met, 1000, 2000);
    }

    private static AuctionInstance OneItem(int[] wanted, int supply) => new("one-item", RandomMarkets
        .Assemble("", 0, [0], [.. wanted.Select(_ => MarketData.NoBudget)], [.. wanted.Select(_ => MarketData.NoCap)],
            [.. wanted.Select((_, buyer) => (buyer, 0, 5L))])
        .Data with
    { UnitsOffered = [supply], UnitsWanted = wanted });
}
