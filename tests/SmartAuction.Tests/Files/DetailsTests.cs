using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class DetailsTests : FileTests
{
    private static readonly string[] Headers =
    [
        "Description", "Name", "Email", "Seller email", "Lot name", "Buyer name", "Reserve", "Bid 2", "Item", "ID", "Currency", "Value",
        "Size (cm)", "Row", "Quantity", "=1+1", "Details", "Details: a", "a\nb", "_x0041_", "Größe", "Notes", "Bid (needs SmartAuction format 9)",
    ];

    private static readonly string[] Texts = ["007", "=1+1", "'=1", "+44 20", "a,\"b\"\nc", "<b>", "N/A", "#N/A", "1.250", "東京 🎻", "_x0041_"];

    [Theory]
    [InlineData("Description", "item")]
    [InlineData("Artist name", "item")]
    [InlineData("Retail value", "item")]
    [InlineData("Lot address", "item")]
    [InlineData("Details: Weight", "item")]
    [InlineData("E-mail", "buyer")]
    [InlineData("lastname", "buyer")]
    [InlineData("Company name", "buyer")]
    [InlineData("Bidder's title", "buyer")]
    [InlineData("Buyer details: Max", "buyer")]
    [InlineData("Consignor phone", "seller")]
    [InlineData("selleremail", "seller")]
    [InlineData("Notes", "")]
    [InlineData("Order ID", "")]
    [InlineData("IP address", "")]
    [InlineData("PSComputerName", "")]
    public void A_column_of_a_single_table_goes_to_whom_it_describes(string header, string owner)
    {
        AuctionInstance market = ReadText($"Buyer,Item,Bid,Seller,{header}\nP,A,5,S,text\n");
        (string Name, AuctionDetails Details)[] owners =
            [("item", market.Items[0].Details), ("buyer", market.Buyers[0].Details), ("seller", market.Sellers[0].Details)];
        Assert.Equal(owner, string.Concat(owners.Where(each => each.Details.Values.Contains("text")).Select(each => each.Name)));
        AssertWarnings();
    }

    [Fact]
    public void A_name_is_of_whatever_it_stays_the_same_for()
    {
        AuctionInstance ofItems = ReadText("Lot,Name,Bidder,Bid\n1,Clock,P,5\n1,Clock,Q,6\n2,Rug,P,7\n");
        Assert.Equal(("Rug", null), (ofItems.Data.DescriptionOf(1), ofItems.Data.ContactOfBuyer(0).Name));
        AuctionInstance ofBuyers = ReadText("Lot,Name,Bidder,Bid\n1,North,P,5\n1,South,Q,6\n2,,P,7\n");
        Assert.Equal((null, "South"), (ofBuyers.Data.DescriptionOf(0), ofBuyers.Data.ContactOfBuyer(1).Name));
        AssertWarnings();
    }

    [Theory]
    [InlineData(DuplicateRule.Error, "a@example.org")]
    [InlineData(DuplicateRule.Highest, "a@example.org")]
    [InlineData(DuplicateRule.Latest, "b@example.org")]
    [InlineData(DuplicateRule.Last, "c@example.org")]
    public void Texts_that_differ_are_no_fault(DuplicateRule rule, string kept)
    {
        const string Rows = "Buyer,Item,Bid,Time,Email\nP,A,5,9:00,a@example.org\nP,B,5,11:00,b@example.org\nP,C,5,10:00,c@example.org\n";
        Assert.Equal(kept, ReadText(Rows, new() { OnDuplicate = rule }).Buyers[0].Details["EMAIL"]);
        AssertWarnings($"'Email' of 'P' is '{kept}'");
        Assert.Empty(ReadText(Rows, new() { IgnoreColumns = ["Email"] }).Buyers[0].Details);
    }

    [Fact]
    public void Each_table_describes_its_own_rows()
    {
        Save("items.csv", "Lot,Consignor,Notes,Title,Phone\n1,S,chipped,Clock,0123\n2,T,private,,\n");
        Save("buyers.csv", "Paddle,First name,Last name,Your e-mail address\n7,North,Trust,n@example.org\ns@example.org,,,\n");
        Save("sellers.csv", "Seller Name,Seller,Email\nOld Mill,s,mill@example.org\nOther,U,\n");
        Save("bids.csv", "Paddle,Lot,Bid\n7,1,€5\n");
        MarketData market = Read(Folder).Data;
        Assert.Equal(("Clock", null, "€"), (market.DescriptionOf(0), market.DescriptionOf(1), market.Currency));
        Assert.Equal(new Contact("North Trust", "n@example.org"), market.ContactOfBuyer(0));
        Assert.Equal(new Contact(null, "s@example.org"), market.ContactOfBuyer(1));
        Assert.Equal(new Contact("Old Mill", "mill@example.org"), market.ContactOfSeller(0));
        Assert.Equal("0123", market.SellerDetails.Of(0)["Phone"]);
        AssertWarnings("read as one seller", "whom no item names");
    }

    [Fact]
    public void A_table_of_sellers_that_names_none_is_only_unread()
    {
        Save("bids.csv", "Buyer,Item,Bid\nP,A,5\n");
        Save("sellers.csv", "Firm,Share\nS,3\n");
        Assert.Equal(1, Read(Folder).BidCount);
        AssertWarnings("sellers.csv was not read");
    }

    [Fact]
    public void A_forms_export_describes_its_buyers()
    {
        AuctionInstance grid = ReadText(
            "Timestamp,Name,Email,Your bids [Clock]\n2026-05-01 9:00,North,n@example.org,5\n", new() { Layout = TableLayout.Matrix });
        Assert.Equal("Email: n@example.org", grid.Buyers[0].Details.ToString());
        AuctionInstance pairs = ReadText("Bidder,Phone,Item 1,Description 1,Bid 1,Item 2,Bid 2\nP,0123,A,Clock,5,B,6\n");
        Assert.Equal("Phone: 0123", pairs.Buyers[0].Details.ToString());
        Assert.Empty(pairs.Items[1].Details);
    }

    [Theory]
    [InlineData("Bid\nP,A,5", null, null)]
    [InlineData("Bid\nP,A,5", "eur", "EUR")]
    [InlineData("Bid\nP,A,$5\nQ,A,6 CAD", null, "CAD")]
    [InlineData("Bid (£)\nP,A,5", null, "£")]
    [InlineData("Bid,Currency\nP,A,5,-\nQ,A,5,xof", null, "XOF")]
    public void The_market_keeps_its_currency(string rows, string? given, string? currency) =>
        Assert.Equal(currency, ReadText("Buyer,Item," + rows, new() { Currency = given }).Currency);

    [Fact]
    public void Currencies_that_disagree_give_none()
    {
        const string Rows = "Buyer,Item,Bid\nP,A,$5\nQ,A,€6\n";
        Assert.Null(ReadText(Rows, new() { IgnoreCurrency = true }).Currency);
        Assert.Equal("GBP", ReadText(Rows, new() { IgnoreCurrency = true, Currency = "GBP" }).Currency);
        Refused("MixedCurrency", () => ReadText("Buyer,Item,Bid\nP,A,$5\n", new() { Currency = "EUR" }), "-Currency is in EUR");
    }

    [Theory]
    [InlineData("folder")]
    [InlineData("market.xlsx")]
    [InlineData("market.json")]
    public void Any_details_survive_export_and_import(string name)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            AuctionInstance market = Described(seed);
            MarketFile.Write(market, PathOf(name), overwrite: true);
            AuctionInstance back = Read(PathOf(name));
            Assert.Equal(market.Currency, back.Currency);
            Assert.Equal(market.Items, back.Items);
            Assert.Equal(market.Buyers, back.Buyers);
            Assert.Equal(market.Sellers, back.Sellers);
            Assert.Equal(market.Bids, back.Bids);
        }

        Assert.All(Warnings, warning => Assert.Matches("has no bids|sellers that look alike", warning));
    }

    [Fact]
    public void A_saved_outcome_keeps_its_details_and_currency()
    {
        string path = PathOf("outcome.json");
        for (int seed = 0; seed < 20; seed++)
        {
            OutcomeFile.Write(ClearingHouse.Clear(Described(seed), Mechanism.GSFP), path, overwrite: true);
            AuctionOutcome back = OutcomeFile.Read(path);
            Assert.Empty(OutcomeVerifier.Verify(back).Violations);
            Assert.Equal(Described(seed).Items, back.Instance.Items);
            Assert.Equal(Described(seed).Currency, back.Instance.Currency);
        }

        foreach (string field in (string[])["currency", "items/0/details/Title", "buyers/0/details/Title", "sellers/0/details/Title"])
        {
            Assert.Equal(["market"], OutcomeFile.Read(Alter(path, "market/" + field, "\"JPY\"")).AlteredParts);
        }
    }

    [Fact]
    public void A_detail_is_cut_to_what_a_workbook_holds()
    {
        Assert.Equal(32_767, ReadText($"Buyer,Item,Bid,Title\nP,A,5,{new string('w', 40_000)}\n").Items[0].Details["Title"].Length);
        AssertWarnings("were cut");
    }

    private static AuctionInstance Described(int seed)
    {
        Random random = new(seed);
        AuctionDetails Draw() => new(random.GetItems(Headers, 4).Distinct().ToDictionary(key => key, _ => random.GetItems(Texts, 1)[0]));
        AuctionDetails ofSeller = Draw();
        AuctionItem[] items =
        [
            new("A", "S", 1) { Details = Draw(), SellerDetails = ofSeller },
            new("B", "s", 1) { Details = Draw(), SellerDetails = Draw() },
            new("C", "S", 1) { SellerDetails = ofSeller },
            new("D", "", 1) { Details = Draw() },
        ];
        AuctionBuyer[] buyers = [new("P", null, null) { Details = Draw() }, new("Q", 5, 1)];
        string? currency = random.GetItems<string?>([null, "$", "€", "CHF", "XOF", "KR"], 1)[0];
        AuctionInstance market = MarketRows.Build(seed % 4 == 0 ? [] : [new("P", "A", 2)], items, buyers, new() { Currency = currency });
        Assert.Equal(items, market.Items);
        Assert.Equal(buyers, market.Buyers);
        Assert.Equal(currency, market.Currency);
        return market;
    }
}
