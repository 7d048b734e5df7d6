using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;
using SmartAuction.Reports;
using SmartAuction.Tests.Accounts;

namespace SmartAuction.Tests.Reports;

public class SaleReportTests
{
    private static readonly AuctionOutcome Optimum = Outcomes.Pab(Outcomes.Example, [3, 1, 2], [25, 5, 0], new ClearingOptions { CommissionRate = 0.125m });

    [Fact]
    public void Shows_the_accounts_and_the_gain_over_per_item_auctions()
    {
        ReportText report = Report(Optimum);

        // Under ParallelFP, B1 submits only 80 on I1 and B2 only 70 on I1.
        Assert.Equal(
            [
                ["Revenue", "185.00", "80.00", "+105.00", "+131.3%"],
                ["Surplus", "95.00", "50.00", "+45.00", "+90.0%"],
                ["Items sold", "3", "1", "+2", "+200.0%"],
            ],
            report.Section("result").Rows());
        Assert.Contains("prove the surplus optimal", report.Section("result").Html);
        Assert.Equal([["B1", "I2, I3", "115.00", "5.00"], ["B2", "I1", "70.00", "no limit"]], report.Section("invoices").Rows());
        Assert.Equal(["S3", "I3", "45.00", "5.63", "39.37"], report.Section("payouts").Rows()[2]);
        Assert.Equal(["Total of 3 sellers", "", "185.00", "23.13", "161.87"], report.Section("payouts").Totals());
        Assert.Equal(["B1", "I1", "80.00", "Budget used up"], report.Section("why-bids-lost").Rows()[0][..4]);
    }

    [Fact]
    public void A_sale_in_lot_order_shows_what_PAB_would_have_gained()
    {
        ReportText report = Report(ClearingHouse.Clear(Outcomes.Example, Mechanism.Sequential));

        // B1 spends 80 on I1, and then has room for nothing. B2 takes I2 for 50.
        Assert.Equal(["Surplus", "60", "95", "+35", "+58.3%"], report.Section("result").Rows()[1]);
    }

    [Fact]
    public void A_second_price_stands_beside_its_bid()
    {
        ReportText report = Report(ClearingHouse.Clear(Clearing.Sales.OneItem(10, 14, 20), options: Clearing.Sales.SecondPrice(0.5m)));

        Assert.Equal(["10.00", "20.00", "14.50"], report.Section("trades").Rows()[0][3..6]);
        Assert.Contains("bid plus 0.50, at most their own", report.Html);
    }

    [Fact]
    public void Counts_units_where_the_market_has_them()
    {
        AuctionInstance market = UnitOutcomes.Example.With(data => data with { UnitsOffered = [7, 1] });

        ReportText report = Report(Outcomes.Pab(market, Winners.From(market.Data, [4, 0, 1, 1]), [0, 0]));

        Assert.Equal(["Units sold", "6"], report.Section("result").Rows()[2][..2]);
        Assert.Equal(["I1", "S1", "B1", "4", "4", "9", "36", "20", "0"], report.Section("trades").Rows()[1]);
        Assert.Equal(["B1", "4 × I1", "36", "no limit"], report.Section("invoices").Rows()[0]);
        Assert.Equal(["S1", "5 × I1", "46", "0", "46"], report.Section("payouts").Rows()[0]);
        Assert.Equal(["I1", "S1", "2 of 7"], Assert.Single(report.Section("unsold-items").Rows())[..3]);
        Assert.Equal(["B1", "I2", "22", "0 of 1", "Group full"], report.Section("why-bids-lost").Rows()[0][..5]);
    }

    [Fact]
    public void Amounts_are_written_alike_in_tables_and_sentences_and_a_lot_number_is_no_count()
    {
        MarketData data = Clearing.Sales.OneItem(1000, 21440, 20000).Data with { ItemIds = new IdList(["25"]), Currency = "EUR" };

        ReportText report = Report(ClearingHouse.Clear(new AuctionInstance("large", data)));

        Assert.Equal(["B1", "Lot 25", "21,440"], report.Section("invoices").Rows()[0][..3]);
        Assert.Contains("The bid of 20,000 lost to a higher bid of 21,440.", report.Html);
        Assert.Contains("Amounts are in EUR.", report.Html);
        Assert.DoesNotMatch("21440|20440|20000|item prices|SingleSale", report.Html);
    }

    [Fact]
    public void Says_why_an_item_is_unsold() => Assert.Equal(
        ["I3", "S3", "20", "1", "B1: The bid of 45 was not submitted, because the buyer had only 40 left of their budget of 120 after first submitting bids on 'I1' (80); the item was not sold."],
        Report(ClearingHouse.Clear(Outcomes.Example, Mechanism.ParallelFP)).Section("unsold-items").Rows()[1]);

    [Fact]
    public void An_unfinished_search_is_flagged_with_its_bound() => Assert.Matches(
        "(?s)verdict caution.*a bound of 104.00 on",
        Report(Optimum.Claiming(claims => (claims.Status, claims.Bound) = (ClearingStatus.Feasible, 104))).Html);

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void Ids_stay_text_in_short_and_long_lists(int count)
    {
        const string Id = "<b>x</b></script><!--\"&amp;";
        IdList ids = new([.. Enumerable.Range(0, count).Select(index => Id + index)]);
        int[] each = [.. Enumerable.Range(0, count)];
        long[] ones = [.. each.Select(_ => 1L)];
        MarketData data = new() { Decimals = 0, SellerIds = ids, ItemIds = ids, BuyerIds = ids, ItemSeller = each, Reserve = ones, Budget = ones, Cap = each, BidBuyer = each, BidItem = each, BidAmount = ones };

        ReportText report = Report(ClearingHouse.Clear(new AuctionInstance(Id, data), Mechanism.GSFP));

        Assert.DoesNotContain("<b>", report.Html);
        Assert.DoesNotContain("<!--", report.Html);
        Assert.Equal([Id], report.Texts("h1"));
        Assert.Equal(Id + 1, report.Section("trades").Rows()[0][0]);
        Assert.Equal(count > 50 ? 4 : 0, report.StoredLists().Count(list => list[^1][0] == Id + (count - 1)));
    }

    [Fact]
    public void A_large_sale_keeps_every_bid_but_little_markup()
    {
        AuctionOutcome outcome = ClearingHouse.Clear(MarketGenerator.Generate(new GeneratorParameters { ItemCount = 2000 }), Mechanism.GSFP);

        ReportText report = Report(outcome);

        Assert.Equal(BidResults.Of(outcome).Select(row => (row.Buyer, row.Item)), report.StoredLists()[^1].Select(row => (row[0], row[1])));
        Assert.InRange(report.Rows().Length, 100, 300);
    }

    [Fact]
    public void A_list_past_the_limit_says_that_it_is_cut()
    {
        ReportText list = ReportText.Of(page =>
            page.List([Column.Name("Id")], Enumerable.Repeat<string[]>(["x"], HtmlTables.MostListedRows + 1), "", "The source"));

        Assert.Equal(HtmlTables.MostListedRows, list.StoredLists()[0].Length);
        Assert.Contains("first 250,000 rows. The source gives them all.", list.Html);
    }

    [Fact]
    public void Refers_to_nothing_outside_itself_and_permits_its_own_script()
    {
        ReportText report = Report(Optimum);
        string[] ids = [.. report.All(" id=\"(.*?)\"")];

        Assert.Equal(ids.Distinct(), ids);
        Assert.All(report.All("(?:href=\"|src=\"|url\\()([^\")]*)").Except(["data:,"]), target => Assert.Contains(target, ids.Select(id => "#" + id)));
        Assert.Contains(Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(report.All("<script>(.*?)</script>").Single()))), report.Html);
    }

    [Fact]
    public void Is_the_same_under_any_culture_for_markets_of_every_shape()
    {
        foreach (AuctionOutcome outcome in Enum.GetValues<Mechanism>()
            .SelectMany(mechanism => Outcomes.Tiny(mechanism, 30).Concat(UnitOutcomes.Tiny(mechanism, 30))))
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            ReportText report = Report(outcome);
            CultureInfo.CurrentCulture =
                new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };

            Assert.Equal(report, Report(outcome));
            Assert.DoesNotMatch("NaN|Infinity", report.Html);
        }
    }

    private static ReportText Report(AuctionOutcome outcome) => ReportText.Of(page => new SaleReport(outcome, page).Write());
}
