using Google.OrTools.ModelBuilder;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Generation;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;

namespace SmartAuction.Tests.Files;

public class ModelFileTests : FileTests
{
    [Theory]
    [InlineData("model.mps")]
    [InlineData("model.lp")]
    public void A_solver_reads_the_model_and_finds_the_surplus_of_PAB(string name)
    {
        // Amounts of 15 digits are beyond a floating-point solver, whatever the file says.
        IEnumerable<AuctionInstance> markets = Enumerable.Range(0, 60).Select(seed => RandomMarkets.Tiny(seed)).Where(market => market.Data.BidAmount.All(units => units < 10_000));
        AuctionInstance oddIds = MarketRows.Build([new("a\nEnd", "\\ * <= 東京", 2.5m)], options: new() { Name = "x\nENDATA" });
        foreach (AuctionInstance market in markets.Concat([Read(EstateSale), oddIds, MarketGenerator.Generate(new() { ItemCount = 40, Seed = 1 })]))
        {
            MarketFile.Write(market, PathOf(name), overwrite: true);
            Assert.Equal((double)ClearingHouse.Clear(market).Surplus, Highs.Optimum(PathOf(name)), 1e-6);
        }
    }

    [Theory]
    [InlineData("model.mps")]
    [InlineData("model.lp")]
    public void With_units_and_groups_a_solver_finds_the_surplus_of_brute_force(string name)
    {
        IEnumerable<AuctionInstance> markets = Enumerable.Range(0, 300).Select(seed => RandomMarkets.WithUnitsOrGroups(seed));
        foreach (AuctionInstance market in markets.Where(market => market.Data.BidAmount.All(units => units < 10_000)))
        {
            MarketFile.Write(market, PathOf(name), overwrite: true);
            Assert.Equal((double)BruteForce.Best(market).Surplus, Highs.Optimum(PathOf(name)), 1e-4);
        }
    }

    [Theory]
    [InlineData(false, 1335.5)]
    [InlineData(true, 32)]
    public void OR_Tools_reads_the_MPS_file_too(bool withUnits, double surplus)
    {
        MarketFile.Write(withUnits ? UnitOutcomes.Example : Read(EstateSale), PathOf("model.mps"));
        Model model = new();
        Assert.True(model.ImportFromMpsString(File.ReadAllText(PathOf("model.mps"))));
        Solver solver = new("scip");
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(surplus, solver.ObjectiveValue, 1e-6);
    }
}
