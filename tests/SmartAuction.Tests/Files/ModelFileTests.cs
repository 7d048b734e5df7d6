using Google.OrTools.ModelBuilder;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Generation;
using SmartAuction.Markets;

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

    [Fact]
    public void OR_Tools_reads_the_MPS_file_too()
    {
        MarketFile.Write(Read(EstateSale), PathOf("model.mps"));
        Model model = new();
        Assert.True(model.ImportFromMpsString(File.ReadAllText(PathOf("model.mps"))));
        Solver solver = new("scip");
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(1335.5, solver.ObjectiveValue, 1e-6);
    }
}
