using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class UnitsTests
{
    [Fact]
    public void A_market_with_units_has_the_totals_of_the_same_market_written_out()
    {
        SaleShape shape = new("lots", 6, 5, (2, 6), 40, 0.5, 0.3, 1, 0.5, 0.45) { MaxUnits = 5 };
        IEnumerable<AuctionInstance> tiny = Enumerable.Range(0, 1500).Select(seed => RandomMarkets.WithUnitsOrGroups((3 * seed) + 1));
        foreach (AuctionInstance market in tiny.Concat(Enumerable.Range(0, 60).Select(shape.Draw)))
        {
            AuctionInstance written = Rewritten.UnitByUnit(market);
            Assert.Equal((market.Name, Totals.Of(PabAssert.Optimal(market))), (market.Name, Totals.Of(PabAssert.Optimal(written))));
        }
    }

    [Fact]
    public void Two_billion_units_cost_no_more_than_two()
    {
        static (AuctionOutcome Outcome, long Bytes) Clear(int units)
        {
            AuctionInstance market = MarketRows.Build(
                [new("A", "Bolts", 3) { UnitsWanted = units }, new("B", "Bolts", 2) { UnitsWanted = units }],
                [new("Bolts", "", 1) { UnitsOffered = units }],
                [new("A", (1.5m * units) + 1, null), new("B", null, null)]);
            long before = GC.GetAllocatedBytesForCurrentThread();
            AuctionOutcome outcome = ClearingHouse.Clear(market, options: PabAssert.NoLimit with { ThreadCount = 1 });
            return (outcome, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Clear(2);
        (AuctionOutcome outcome, long bytes) = Clear(2_000_000_000);
        PabAssert.Reaches(new Totals(3_000_000_000, 5_000_000_000, 2_000_000_000), outcome);
        Assert.True(OutcomeVerifier.Verify(outcome).ProvesOptimal);
        Assert.InRange(bytes, 0, 2 * Clear(2).Bytes);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(100_000)]
    public void Markets_of_very_many_units_equal_the_plain_mip(int maxUnits)
    {
        SaleShape shape = new("bulk", 3, 4, (2, 3), 40, 0.5, 0.2, 1, 0.5, 0.6) { MaxUnits = maxUnits, GroupedShare = 0.3 };
        foreach (AuctionInstance market in Enumerable.Range(1, 12).Select(shape.Draw))
        {
            PlainMipRun mip = PlainMip.Solve(market, limitSeconds: 600, PlainMip.CpSat);
            Assert.Equal(3, mip.ProvenObjectives);
            PabAssert.Reaches(mip.Totals, PabAssert.Optimal(market));
        }
    }

    [Fact]
    public void A_buyer_without_a_cap_wins_more_units_than_an_int_holds()
    {
        const int Units = 2_000_000_000;
        AuctionInstance market = MarketRows.Build(
            [new("A", "X", 2) { UnitsWanted = Units }, new("A", "Y", 3) { UnitsWanted = Units }],
            [new("X", "", 1) { UnitsOffered = Units }, new("Y", "", 1) { UnitsOffered = Units }],
            [new("A", 9_000_000_001, null)]);
        PabAssert.Reaches(new Totals(5_500_000_000, 9_000_000_001, 3_500_000_001), PabAssert.Optimal(market));
    }

    // The tie-break's ranges shrink by a few units in each round of reasoning.
    [Fact]
    public void A_work_limit_ends_the_tie_break_among_billions_of_units()
    {
        AuctionInstance market = MarketRows.Build(
            [
                new("A", "Y", 6250) { UnitsWanted = 1_661_368_189 },
                new("B", "X", 9375) { UnitsWanted = 1_069_025_050 },
                new("B", "Y", 9375) { UnitsWanted = 865_826_452 },
                new("B", "Z", 6250) { UnitsWanted = 767_285_274 },
            ],
            [
                new("X", "", 6250) { UnitsOffered = 1_484_636_992 },
                new("Y", "", 6250) { UnitsOffered = 1_768_581_149 },
                new("Z", "", 6250) { UnitsOffered = 1_156_610_954 },
            ],
            [new("A", 4_337_001_124_999, 80_827_842), new("B", null, 1_136_954_285)]);
        const long Units = 80_827_842 + 1_136_954_285;

        AuctionOutcome outcome = ClearingHouse.Clear(market, options: PabAssert.NoLimit with { WorkLimit = 10_000_000 });

        PabAssert.Reaches(new Totals(3125m * 1_136_954_285, (3125m * 1_136_954_285) + (6250m * Units), Units), outcome);
    }

    // Each buyer was first on one item, and has room for one unit more than they hold of the other.
    [Fact]
    public void Units_that_go_round_a_circle_one_at_a_time_still_arrive()
    {
        const int Units = 1_000_000_000;
        AuctionInstance market = MarketRows.Build(
            new[] { ("A", "X"), ("B", "Y"), ("A", "Y"), ("B", "X") }.Select(bid => new AuctionBid(bid.Item1, bid.Item2, 5) { UnitsWanted = Units }),
            [new("X", "", 1) { UnitsOffered = Units }, new("Y", "", 2) { UnitsOffered = Units }],
            [new("A", null, Units + 1), new("B", null, Units + 1)]);
        ClearingTask task = ClearingTask.For(market.Data, new ClearingOptions { TieBreak = TieBreakRule.Earliest }, CancellationToken.None);
        BidBook book = BidBookWriter.From(task, Books.Meter().Deadline);
        Assignment sale = Assignment.Of(book, [.. book.Source.Select(bid => bid < 2 ? 0 : Units)]);

        GreedyCompletion.Apply(sale, Books.Meter());
        Assert.Equal(book.Source.Select(bid => bid < 2 ? Units : 0), sale.Units);
    }

    [Theory]
    [InlineData(Mechanism.PAB)]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    public void Of_equal_bids_on_identical_items_the_earliest_wins_each(Mechanism mechanism)
    {
        DateTime noon = new(2026, 5, 1, 12, 0, 0);
        AuctionInstance market = MarketRows.Build(
        [
            new("A", "X", 5) { Time = noon.AddHours(1) },
            new("B", "X", 5) { Time = noon },
            new("A", "Y", 5) { Time = noon },
            new("B", "Y", 5) { Time = noon.AddHours(1) },
        ]);
        AuctionOutcome outcome = ClearingHouse.Clear(market, mechanism, new ClearingOptions { TieBreak = TieBreakRule.Earliest });
        Assert.Equal(["B", "A"], outcome.Trades.Select(trade => trade.Buyer));
    }
}
