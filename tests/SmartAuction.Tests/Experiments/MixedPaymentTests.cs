using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;
using SmartAuction.Reports;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Experiments;

public class MixedPaymentTests
{
    private static readonly MetricRow[] Rows =
    [
        .. from terms in new[] { new ClearingOptions(), Sales.SecondPrice(0), Sales.SecondPrice(1) }
           from mechanism in new[] { Mechanism.ParallelFP, Mechanism.PAB }
           select MetricRow.Of(ClearingHouse.Clear(Sales.OneItem(10, 14, 20), mechanism, terms)),
    ];

    [Fact]
    public void Rows_of_different_terms_are_summarized_apart() => Assert.Equal(
        [(20, "FirstPrice "), (15, "SecondPrice 1"), (14.0, "SecondPrice ")],
        MetricStatistics.Summarize(Rows).Where(summary => summary.Mechanism == Mechanism.PAB)
            .Select(summary => (summary.Measures["Revenue"]!.Mean.Value, string.Join(' ', summary.Keys.Select(key => key.Value)))));

    [Fact]
    public void Only_rows_of_the_same_terms_are_paired()
    {
        Assert.Equal([1, 1, 1], MetricStatistics.Compare(Rows, Mechanism.ParallelFP).Select(comparison => comparison.Count));
        Assert.Equal([0, 0], MetricStatistics.Compare([Rows[0], Rows[3]], Mechanism.ParallelFP).Select(comparison => comparison.Count));
    }

    [Fact]
    public void A_study_report_refuses_to_pool_them() =>
        Assert.Contains("differ in Payment", Assert.Throws<AuctionException>(() => new Study(Rows, default)).Message);

    [Fact]
    public void Welfare_does_not_depend_on_the_payment()
    {
        AuctionInstance market = new("valued", Sales.OneItem(10, 14, 20).Data with { BidValue = [14, 25] });

        MetricRow row = MetricRow.Of(ClearingHouse.Clear(market, options: Sales.SecondPrice(1)));

        Assert.Equal((15, 5, 10, 15), (row.Welfare, row.SellerSurplus, row.BuyerUtility, row.Revenue));
    }

    [Theory]
    [InlineData("1.0", "1")]
    [InlineData("0,50", "0.5")]
    [InlineData("0.0", null)]
    public void An_increment_is_the_same_however_it_is_written(string cell, string? increment)
    {
        Dictionary<string, object?> cells = new() { ["Market"] = "m", ["Mechanism"] = "PAB", ["Revenue"] = 1, ["Increment"] = cell };

        Assert.Equal(increment, MetricRowParser.Parse(cells, "Row 1").Increment);
    }
}
