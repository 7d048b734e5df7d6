using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class CrowdedSaleTests
{
    [Theory]
    [InlineData("returns", 1.5)] // The compact relaxation would take all the work and give nothing.
    [InlineData("antiques", 0.5)] // Free items prove more than rough prices do, and far less than the best.
    [InlineData("herds", 1.4)] // All prices must fall together.
    public void A_little_work_brings_the_gap_down(string shape, double mostPercent)
    {
        ClearingOptions options = PabAssert.NoLimit with { WorkLimit = 300_000_000 };
        AuctionOutcome outcome = ClearingHouse.Clear(SaleShape.Crowded.Single(sale => sale.Name == shape).Draw(1), options: options);

        PabAssert.Valid(outcome);
        Assert.InRange(outcome.GapPercent!.Value, 0, mostPercent);
    }

    [Fact]
    public void Where_bids_barely_differ_the_local_search_gets_time_to_cool()
    {
        AuctionInstance market = SaleShape.Crowded.Single(sale => sale.Name == "prints").Draw(1);
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: PabAssert.NoLimit with { WorkLimit = 1_500_000_000 });

        PabAssert.Valid(outcome);
        Assert.InRange(outcome.GapPercent!.Value, 0, 1.5);
    }
}
