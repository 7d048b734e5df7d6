using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Generation;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;

namespace SmartAuction.Tests.Experiments;

public class MetricRowTests
{
    private static readonly AuctionOutcome Outcome = ClearingHouse.Clear(
        MarketGenerator.Generate(new() { ItemCount = 90, Shading = 0.85m, Seed = -3 }), Mechanism.GSFP, new() { CommissionRate = 0.05m });

    [Fact]
    public void Metrics_follow_equations_11_to_14()
    {
        Dictionary<(string, string), decimal> values = Outcome.Instance.Bids.ToDictionary(bid => (bid.Buyer, bid.Item), bid => bid.Value!.Value);
        MetricRow row = MetricRow.Of(Outcome);

        Assert.Equal(Outcome.Trades.Sum(trade => values[(trade.Buyer, trade.Item)] - trade.Reserve), row.Welfare);
        Assert.Equal(Outcome.Trades.Sum(trade => values[(trade.Buyer, trade.Item)] - trade.Price), row.BuyerUtility);
        Assert.Equal(Outcome.Trades.Sum(trade => trade.Price - trade.Reserve), row.SellerSurplus);
        Assert.Equal(Outcome.Trades.Sum(trade => trade.Price), row.Revenue);
        Assert.Equal(Outcome.Trades.Sum(trade => trade.Commission), row.Commission);
        Assert.Equal(Outcome.Trades.Count / 90.0, row.TradeRate);
    }

    [Fact]
    public void Metrics_count_units()
    {
        AuctionInstance market = UnitOutcomes.Example.With(data => data with { BidValue = [11, 30, 13, 20], UnitsOffered = [9, 1] });

        MetricRow row = MetricRow.Of(Outcomes.Pab(market, Winners.From(market.Data, [4, 0, 1, 1]), [0, 0]));

        Assert.Equal((3, 0.6, 32, 15, 47), (row.TradeCount, row.TradeRate, row.SellerSurplus, row.BuyerUtility, row.Welfare));
    }

    [Fact]
    public void A_market_without_values_or_items_has_no_guessed_figures()
    {
        MetricRow row = MetricRow.Of(ClearingHouse.Clear(RandomMarkets.Assemble("empty", 0, [], [], [], []), Mechanism.GSFP));

        Assert.Equal((null, null, null, 0, 0.0), (row.Welfare, row.BuyerUtility, row.Seed, row.Revenue, row.TradeRate));
    }

    [Fact]
    public void The_columns_are_the_rows_properties() => Assert.Equal(
        typeof(MetricRow).GetProperties().Select(property => (property.Name, property.GetValue(MetricRow.Of(Outcome)))),
        MetricColumns.All.Select(column => (column.Name, column.Read(MetricRow.Of(Outcome)))));

    [Theory]
    [InlineData(".", "-")]
    [InlineData(",", "-")]
    [InlineData(",", "\u2212")]
    [InlineData("\u066B", "\u061C-")]
    public void A_row_written_in_any_culture_reads_back_the_same(string decimalMark, string minus)
    {
        NumberFormatInfo culture = new() { NumberDecimalSeparator = decimalMark, NegativeSign = minus };
        MetricRow row = MetricRow.Of(Outcome) with { RuntimeSeconds = 4.5e-5, Revenue = 1.250m };

        Assert.Equal(row, MetricRowParser.Parse(MetricColumns.All.Select(column =>
            KeyValuePair.Create(column.Name, (object?)Convert.ToString(column.Read(row), culture))), "Row 1"));
    }

    [Theory]
    [InlineData("Revenue", "1,250", "Revenue is '1,250' but TradeRate is '0.5'")]
    [InlineData("Revenue", "1,250.5", "Revenue is '1,250.5'")]
    [InlineData("Seed", "1.5", "Seed is '1.5'")]
    [InlineData("RuntimeSeconds", double.NaN, "RuntimeSeconds is 'NaN'")]
    [InlineData("Mechanism", "VCG", "Mechanism is 'VCG'")]
    [InlineData("Mechanism", 7, "Mechanism is '7'")]
    [InlineData("Market", " ", "Market is empty")]
    public void An_unreadable_cell_is_named(string column, object value, string text)
    {
        Dictionary<string, object?> cells = new() { ["Market"] = "a", ["Mechanism"] = "pab", ["TradeRate"] = "0.5", [column] = value };
        AuctionException fault = Assert.Throws<AuctionException>(() => MetricRowParser.Parse(cells, "Row 4"));

        Assert.Equal("InvalidMetricRow", fault.ErrorId);
        Assert.StartsWith($"Row 4: {text}", fault.Message, StringComparison.Ordinal);
    }
}
