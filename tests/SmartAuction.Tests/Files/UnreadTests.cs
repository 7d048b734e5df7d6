using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Files.Reading;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>Whatever a file holds is read, is plainly descriptive, or is named.</summary>
public class UnreadTests : FileTests
{
    private const string OneBid = "Buyer,Item,Bid\nP,A,5\n";

    public static TheoryData<string> DescriptiveHeaders => [.. """
        Notes|Any comments?|Notes for staff|Description|Item description|Description of the lot|Name|First Name|lastname|E-mail|Email Address
        bidderEmail|Phone|Phone number|Cell phone #|Tel.|Address 2|Address line 1|City|State|ZIP code|Postal code|Company|Category|Title|Condition
        Image URL|Low estimate|Fair market value|Bid #|Bid ID|bid_no|Bid (#)|#|ID|No.|Order number|Table #|Unnamed: 0|Closing date|PSComputerName
        """.Split('|', '\n')];

    [Theory]
    [MemberData(nameof(DescriptiveHeaders))]
    public void A_descriptive_column_needs_no_warning(string header)
    {
        Assert.Equal("P/A/5", Bids(ReadText($"Buyer,Item,Bid,{header}\nP,A,5,7\n")));
        AssertWarnings();
    }

    [Theory]
    [InlineData("Upset price", "Reserve = 'Upset price'")]
    [InlineData("basePrice", "Reserve = 'basePrice'")]
    [InlineData("Wallet", "Budget = 'Wallet'")]
    [InlineData("Price", "Bid = 'Price'")]
    [InlineData("Valid?", "Status = 'Valid?'")]
    [InlineData("Qty", "sold whole")]
    [InlineData("Acres", "-IgnoreColumn 'Acres'")]
    [InlineData("Group name", "'Group name'")]
    [InlineData("Round no", "'Round no'")]
    [InlineData("Expiry date", "'Expiry date'")]
    [InlineData("Lot size", "'Lot size'")]
    [InlineData("Bid type", "'Bid type'")]
    [InlineData("Höchstgrenze", "'Höchstgrenze'")]
    [InlineData("", "'column 4'")]
    public void Any_other_column_is_named_until_it_is_dismissed(string header, string mention)
    {
        string text = $"Buyer,Item,Bid,{header},Notes\nP,A,5,,\nQ,A,6,7,\n";
        ReadText(text);
        AssertWarnings(mention);
        ReadText(text, new() { IgnoreColumns = [header == "" ? "column 4" : header.ToUpperInvariant()] });
        ReadText(text, new() { IgnoreColumns = ["*"] });
        AssertWarnings();
    }

    [Theory]
    [InlineData("Buyer,Item,Bid,Spare\nP,A,5,\n")]
    [InlineData("Buyer,Item,Bid,Quantity\nP,A,5,1\n")]
    [InlineData(",Buyer,Item,Bid\n0,P,A,5\n")]
    [InlineData("No,Buyer,Item,Bid,Reserve,Withdrawn\n1,P,A,5,,FALSE\n2,,,,$0.00,FALSE\n3,,,0,#N/A,FALSE\n")]
    [InlineData("Nature reserve auction 2026\nBuyer,Item,Bid (per lot)\nP,A,5\n")]
    [InlineData("Buyer,Item,Bid (Cr),Budget (crores)\nP,A,5,9\n")]
    [InlineData("Buyer,Item,Bid,,Budget\nP,A,5,,9\n")]
    public void What_changes_nothing_needs_no_warning(string text)
    {
        Assert.Equal("P/A/5", Bids(ReadText(text)));
        AssertWarnings();
    }

    [Theory]
    [InlineData("Buyer,Item,Bid (per acre)\nP,A,5\n", "is per acre")]
    [InlineData("Buyer,Item,Bid (EUR/m2),Budget\nP,A,5,9\n", "is per m2")]
    [InlineData("Buyer,Item,Bid (%)\nP,A,5\n", "is in %")]
    [InlineData("Buyer,Item,Bid,Reserve (lakhs)\nP,A,5,1\n", "is in lakh")]
    [InlineData("Budget:,500\nBuyer,Item,Bid\nP,A,5\n", "seem to give a limit")]
    [InlineData("Buyer,Item,Bid,,Title,Reserve\nP,A,5,,B,9\n", "table of its own")]
    [InlineData("Buyer,Item,Bid\n", "has no bids")]
    public void What_is_read_in_doubt_is_named(string text, string mention)
    {
        ReadText(text);
        AssertWarnings(mention);
    }

    [Fact]
    public void A_column_that_is_turned_off_or_outvoted_needs_no_warning()
    {
        ReadText("Buyer,Item,Lot,Bid,Value,Agreed budget\nP,Clocks,7,5,high,9\n", Naming(("Item", "Lot"), ("Value", ""), ("Budget", "")));
        AssertWarnings();
    }

    [Fact]
    public void A_pattern_hides_a_field_but_not_one_that_is_required()
    {
        const string Text = "Bidder,Item,Bid,Bid rank,Budget\nP,A,5,1,9\n";
        Assert.Equal("A//0 | P// | P/A/5", Show(ReadText(Text, new() { IgnoreColumns = ["B*"] })));
        Assert.Equal("A//0 | P/9/ | P/A/5", Show(ReadText(Text, new() { IgnoreColumns = ["*"] })));
        AssertWarnings();
    }

    [Fact]
    public void One_warning_names_a_folders_unread_columns_and_files()
    {
        Save("bids.csv", "Buyer,Item,Bid,Round\nP,A,5,2\n");
        Save("assets.csv", "Id,Floor\nA,9\n");
        Save("late entries.tsv", OneBid);
        Save("README.txt", "Our sale");
        Save("~$bids.xlsx", "lock");
        AuctionOutcome outcome = ClearingHouse.Clear(Read(Folder), Mechanism.GSFP);
        Assert.Equal(3, Assert.Single(Warnings).Split(Environment.NewLine).Length);
        Assert.All(["'Round'", "assets.csv was not read. If it holds this sale's items", "late entries.tsv"], text => Assert.Contains(text, Warnings[0]));

        Warnings.Clear();
        OutcomeFile.Write(outcome, PathOf("sold.csv"));
        OutcomeFile.Write(outcome, PathOf("sold.json"));
        Read(Folder, new() { IgnoreColumns = ["Round"], IgnoreTables = ["assets", "late*"] });
        Assert.Equal("P/A/5", Bids(Read(Folder, new() { IgnoreColumns = ["*"], IgnoreTables = ["*"] })));
        AssertWarnings();
    }

    [Theory]
    [InlineData("bids.csv", "items.csv", true)]
    [InlineData("bids.csv", "Buyers (1).csv", true)]
    [InlineData("spring-bids.csv", "spring-products.xlsx", true)]
    [InlineData("spring-bids.csv", "autumn-lots.csv", false)]
    [InlineData("bids.csv", "bids-by-buyer.csv", false)]
    public void Bids_that_are_read_alone_name_the_limits_beside_them(string bids, string other, bool isNamed)
    {
        Save(other, "Item,Reserve\n");
        Read(Save(bids, OneBid));
        AssertWarnings(isNamed ? [$"{other} was not read. Its limits"] : []);
    }

    [Fact]
    public void Unread_sheets_are_named_also_when_one_is_chosen()
    {
        const string Rows = "Buyer|Item|Bid\nP|A|#5";
        string path = Workbooks.Save(PathOf("sale.xlsx"), ("P", Rows), ("Q", Rows), ("Pulled", "A"), ("Instructions", "Fill in"), ("Empty", ""));
        Read(path, new() { Sheet = "P" });
        Assert.Equal(2, Warnings[0].Split(Environment.NewLine).Length);
        Assert.Contains("sheet 'Pulled' was not read", Warnings[0]);
        AssertWarnings("sheet 'Q' was not read");
        Read(path, new() { IgnoreTables = ["Q", "Pulled"] });
        AssertWarnings();
    }

    [Fact]
    public void Every_unknown_list_of_a_saved_market_is_named()
    {
        Read(Save("sale.json", """{ "format": "SmartAuction.Market", "formatVersion": 1, "bids": [], "lots": [], "bidders": [], "notes": "" }"""));
        Assert.Contains("'lots' was not read", Warnings[0]);
        AssertWarnings("'bidders' was not read");
    }

    [Theory]
    [InlineData("out")]
    [InlineData("out.xlsx")]
    [InlineData("out.json")]
    public void The_example_and_every_export_import_in_silence(string name)
    {
        AuctionInstance odd = MarketRows.Build([new("NULL", "007", 0), new("#P", "7", 1.125m, 2), new("Q", "7.0", 3)]);
        foreach (AuctionInstance market in new[] { Read(EstateSale), MarketGenerator.Generate(new() { ItemCount = 30, Seed = 2 }), odd })
        {
            MarketFile.Write(market, PathOf(name), overwrite: true);
            Assert.Equal(Show(market), Show(Read(PathOf(name))));
        }

        AssertWarnings();
    }

    [Fact]
    public void Each_field_has_its_rule_at_its_own_position() => Assert.Equal(Enum.GetValues<Field>(), HeaderRules.Fields.Select(rule => rule.Field));
}
