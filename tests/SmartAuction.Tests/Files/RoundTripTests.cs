using System.Globalization;
using System.Xml.Linq;
using SmartAuction.Baselines;
using SmartAuction.Files;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class RoundTripTests : FileTests
{
    private static readonly string[] AwkwardIds =
    [
        "=1+1", "'=1+1", "''=1+1", "'plain", "+1", "-1", "@home", "=\"007\"", "007", "7", "7.0", "1e3", "NA", "None", "null", "TRUE", "#N/A", "#TYPE", "sep=;",
        "abc", "ABC", "Abc", "İ", "ı", "ß", "Buyer", "Item", "Total", "a,b", "a;b", "a\tb", "a\nb", "a  b",
        "\"quoted\"", "12\" vinyl", "<b>&amp;</b>", "_x0041_",
        "_x005F_", "back\\slash", "Café", "Cafe\u0301", "a b", "a\u00A0b", "東京", "🎻", "2024-05-01", new string('w', 1000),
    ];

    [Theory]
    [InlineData("folder")]
    [InlineData("market.xlsx")]
    [InlineData("market.json")]
    public void Export_then_import_gives_the_same_market(string name)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            for (int seed = 0; seed < 150; seed++)
            {
                AuctionInstance market = seed % 3 == 0 ? RandomMarkets.Tiny(seed) : seed % 3 == 1 ? Awkward(seed) : WithTerms(seed);
                MarketFile.Write(market, PathOf(name), overwrite: true);
                AuctionInstance back = Read(PathOf(name));
                Assert.Equal(market.Items, back.Items);
                Assert.Equal(market.Buyers, back.Buyers);
                Assert.Equal(market.Bids, back.Bids);
                Assert.Equal(market.Data.Decimals, back.Data.Decimals);
                Assert.Equal(market.Data.ItemSeller, back.Data.ItemSeller);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.DoesNotContain(Warnings, warning => warning.Contains("-Culture", StringComparison.Ordinal));
    }

    [Fact]
    public void Json_keeps_the_name_and_the_generator_parameters()
    {
        AuctionInstance market = MarketGenerator.Generate(new GeneratorParameters { ItemCount = 30, Shading = 0.7m, BudgetRatio = 0.125m, Seed = 9 });
        MarketFile.Write(market, PathOf("other.json"));
        AuctionInstance back = Read(PathOf("other.json"));
        Assert.Equal((market.Name, market.Parameters, Show(market)), (back.Name, back.Parameters, Show(back)));
    }

    [Fact]
    public void An_id_that_looks_like_a_formula_is_text_in_a_spreadsheet()
    {
        AuctionInstance market = MarketRows.Build([new("=1+1", "@A1", 5)]);
        MarketFile.Write(market, PathOf("sale"));
        Assert.Equal("'=1+1,'@A1,5", File.ReadAllLines(PathOf("sale/bids.csv"))[1]);
        MarketFile.Write(market, PathOf("sale.xlsx"));
        Assert.Equal("=1+1|@A1|5", Workbooks.Rows(PathOf("sale.xlsx"), 3)[1]);
        Assert.DoesNotContain(Workbooks.Part(PathOf("sale.xlsx"), "xl/worksheets/sheet3.xml").Descendants(), (XElement node) => node.Name.LocalName == "f");
    }

    private static AuctionInstance WithTerms(int seed)
    {
        Random random = new(seed);
        AuctionInstance plain = RandomMarkets.Tiny(seed);
        string?[] labels = [null, "abc", "ABC", .. random.GetItems(AwkwardIds, 1)];
        long start = random.Next(3) == 0 ? 0 : new DateTime(2026, 5, 1).Ticks;
        DateTime? Time() => random.Next(5) == 0 ? null : new DateTime(start + (random.Next(2) * random.NextInt64(TimeSpan.TicksPerDay)));
        AuctionItem[] items = [.. plain.Items.Select(item => item with { UnitsOffered = random.GetItems([1, 1000, 2_000_000_000], 1)[0] })];
        AuctionBid[] bids = [..
            from bid in plain.Bids
            let label = random.Next(labels.Length)
            let cap = labels[label]?.Length % 3
            select bid with { UnitsWanted = random.Next(1, 4), BidGroup = labels[label], BidGroupCap = cap, Time = Time() }];
        AuctionInstance market = MarketRows.Build(bids, items, plain.Buyers, new() { CaseSensitive = true });
        Assert.Equal(items, market.Items);
        Assert.Equal(bids, market.Bids);
        return market;
    }

    private static AuctionInstance Awkward(int seed)
    {
        Random random = new(seed);
        int decimals = random.GetItems([0, 2, 3, 9], 1)[0];
        long most = random.GetItems([99_999, Money.MaxUnits], 1)[0];
        decimal Amount() => Money.ToDecimal(random.Next(8) == 0 ? most : random.NextInt64(most), decimals);
        string[] Ids(int count) => [.. random.GetItems(AwkwardIds, count).Distinct()];
        string[] sellers = [.. Ids(5), ""];
        AuctionItem[] items = [.. Ids(10).Select(id => new AuctionItem(id, sellers[random.Next(sellers.Length)], Amount()))];
        AuctionBuyer[] buyers = [.. Ids(8).Select(id =>
            new AuctionBuyer(id, random.Next(3) == 0 ? null : Amount(), random.Next(3) == 0 ? null : random.Next(2000)))];
        AuctionBid[] bids = [..
            from item in items
            from buyer in buyers
            where random.Next(3) == 0
            select new AuctionBid(buyer.Buyer, item.Item, Amount(), random.Next(4) == 0 ? Amount() : null)];
        random.Shuffle(bids);
        AuctionInstance market = MarketRows.Build(bids, items, buyers);
        Assert.Equal(bids, market.Bids);
        return market;
    }
}
