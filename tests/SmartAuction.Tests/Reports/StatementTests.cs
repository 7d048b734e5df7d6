using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Reports;
using SmartAuction.Tests.Accounts;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Reports;

public class StatementTests
{
    [Fact]
    public void A_buyer_sees_lots_premium_and_what_is_due()
    {
        MarketData data = Outcomes.Example.Data with { Currency = "EUR", ItemDetails = new([("Description", ["Desk", "Lamp", "Rug"])]) };
        AuctionOutcome sale = ClearingHouse.Clear(new AuctionInstance("spring", data), options: new ClearingOptions { PremiumRate = 0.125m });

        ReportText page = Page(sale, "B1");

        Assert.Equal([["I2", "Lamp", "70.00"], ["I3", "Rug", "45.00"]], page.Section("lots-won").Rows());
        Assert.Equal(["115.00", "14.38", "EUR 129.38"], page.Section("lots-won").Texts("dd"));
        Assert.EndsWith("your budget of 120.00. The lot sold for 70.00.", Assert.Single(page.Section("your-other-bids").Rows())[^1]);
        Assert.Equal("40.00", Page(sale, "B1", showReserve: true).Rows()[0][2]);
    }

    [Fact]
    public void A_seller_sees_commission_and_payout()
    {
        AuctionOutcome sale = ClearingHouse.Clear(Outcomes.Example, options: new ClearingOptions { CommissionRate = 0.125m });

        Assert.Equal(["45.00", "5.63", "39.37"], Page(sale, "S3").Section("lots-sold").Texts("dd"));
    }

    // Every amount is of five digits or more and nearly all differ, so a figure on a page tells where it came from.
    [Fact]
    public void A_buyer_sees_no_figure_but_their_own_and_sale_prices_and_no_other_buyer()
    {
        foreach (AuctionOutcome sale in LargeAmounts())
        {
            foreach (BuyerSettlement invoice in Settlement.ByBuyer(sale))
            {
                string text = TextOf(Page(sale, invoice.Buyer));
                AuctionBid[] bids = [.. sale.Instance.Bids.Where(bid => bid.Buyer == invoice.Buyer)];
                decimal?[] known =
                [
                    invoice.Payment, invoice.Premium, invoice.AmountDue, invoice.Payment + invoice.BudgetLeft,
                    .. bids.Select(bid => bid.Bid),
                    .. sale.Trades.Where(trade => trade.Buyer == invoice.Buyer).Select(trade => trade.Total),
                    .. sale.Trades.Where(trade => bids.Any(bid => bid.Item == trade.Item)).Select(trade => trade.Price),
                ];
                Assert.All(Regex.Matches(text, @"\d+(,\d{3})+(\.\d+)?|\d{5,}"), figure =>
                    Assert.Contains(decimal.Parse(figure.Value, CultureInfo.InvariantCulture), known));
                Assert.Equal([invoice.Buyer], Regex.Matches(text, @"\bB\d+").Select(id => id.Value).Distinct());
            }
        }
    }

    [Fact]
    public void Secrets_that_move_no_price_change_nothing_on_a_page()
    {
        static string[] Pages(long reserve, long winner, long last)
        {
            AuctionOutcome sale = ClearingHouse.Clear(Sales.OneItem(reserve, winner, 50, 30, 5, last), options: Sales.SecondPrice(0));
            return [Page(sale, "B2").Html, Page(sale, "B3").Html, Page(sale, "B4").Html];
        }

        // On the left B2 ties with the winner, and on the right B2 is outbid.
        Assert.Equal(Pages(reserve: 10, winner: 50, last: 40), Pages(reserve: 20, winner: 90, last: 1));
    }

    [Fact]
    public void Amended_sales_of_every_shape_have_statements_and_a_report()
    {
        foreach (AuctionOutcome sale in AmendedSales.Steps.Where((_, index) => index % 7 == 0).Select(step => step.After))
        {
            Assert.All(Settlement.ByBuyer(sale), invoice => Assert.Equal(
                invoice.AmountDue, decimal.Parse(Page(sale, invoice.Buyer).Section("lots-won").Texts("dd")[^1], CultureInfo.InvariantCulture)));
            Assert.Equal(sale.Amendments.Count, ReportText.Of(page => new SaleReport(sale, page).Write()).Section("amendments").Rows().Length);
        }
    }

    [Fact]
    public void Awkward_ids_get_safe_files_of_their_own_and_stay_text()
    {
        string[] ids = ["../x", "x", "CON", "<b>", "ann", "Ann", "ann_5", "a:b\\c", "..", "?", "Müller", new('語', 300), new('語', 301)];
        MarketData data = Sales.OneItem(0, [.. ids.Select(_ => 5L)]).Data with { BuyerIds = new IdList(ids) };
        AuctionOutcome sale = ClearingHouse.Clear(new AuctionInstance("<b>", data));

        string[] files = StatementNames.Of("buyer", data.BuyerIds);

        Assert.Equal(ids.Length, files.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(files, file => Assert.Matches(@"^buyer[\w-]{0,60}\.html$", file));
        Assert.Equal("buyer-CON.html", files[2]);
        Assert.All(ids, id => Assert.Equal(id, Page(sale, id).Texts("dd")[0]));
        Assert.DoesNotContain("<b>", Page(sale, "<b>").Html);
    }

    private static IEnumerable<AuctionOutcome> LargeAmounts()
    {
        SaleShape shape = new("large", 6, 7, (2, 5), 500_000, 0.3, 0.3, 1, 0.8, 0.6) { MaxUnits = 3, GroupedShare = 0.4 };
        return
            from seed in Enumerable.Range(0, 6)
            from mechanism in Enum.GetValues<Mechanism>()
            from payment in Enum.GetValues<PaymentRule>()
            where payment != PaymentRule.Vcg || mechanism == Mechanism.PAB
            let step = payment == PaymentRule.SecondPrice ? 7 : 0
            let terms = Outcomes.TermsFor(seed % 3) with { Payment = payment, PremiumRate = 0.1m, Increment = new(step) }
            let sale = ClearingHouse.Clear((shape with { MaxUnits = seed < 3 ? 1 : 3 }).Draw(seed), mechanism, terms)
            from outcome in new[] { sale, OutcomeAmender.Amend(sale, ["I1"], [sale.Trades[^1].Buyer]) }
            select outcome;
    }

    private static string TextOf(ReportText page) =>
        WebUtility.HtmlDecode(Regex.Replace(page.Html, "<style>.*</style>|<[^>]*>", " ", RegexOptions.Singleline));

    private static ReportText Page(AuctionOutcome sale, string id, bool showReserve = false) =>
        ReportText.Of(StatementFolder.Of(sale, new StatementOptions { ShowReserve = showReserve }, default).Single(each => each.Id == id).Write);
}
