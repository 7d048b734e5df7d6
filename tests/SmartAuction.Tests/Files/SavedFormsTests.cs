using System.Text;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class SavedFormsTests : FileTests
{
    private const string Clean = "Buyer,Item,Bid,Reserve,Budget\nCafé Œil,007,12.5,10,\nNA,007,11,,30\n";
    private const string Market = "007//10 | Café Œil// NA/30/ | Café Œil/007/12.5 NA/007/11";

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Encodings_are_detected(int codePage, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(PathOf("sale.csv"), [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
        Assert.Equal(Market, Show(Read(PathOf("sale.csv"))));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void An_accent_far_down_a_large_file_decides_the_encoding()
    {
        string rows = string.Concat(Enumerable.Range(0, 3000).Select(row => $"B{row},A,1,{new string('x', 1000)}\n"));
        string path = Save("sale.csv", $"Buyer,Item,Bid,Note\n{rows}Café,A,2,\n", Encoding.Latin1);
        Assert.Equal("Café", Read(path).Buyers[^1].Buyer);
    }

    [Fact]
    public void Another_code_page_is_warned_of_and_can_be_named()
    {
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        string path = Save("sale.csv", "Buyer,Item,Bid\nМузей,A,1\n", cyrillic);
        Read(path);
        Assert.Contains("-Encoding", Assert.Single(Warnings), StringComparison.Ordinal);
        Assert.Equal("Музей", Read(path, new() { Encoding = cyrillic }).Buyers[0].Buyer);
        Refused("InvalidId", () => Read(path, new() { Encoding = Encoding.UTF8 }), "line 2", "-Encoding");
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\n\n  \n,,,\n")]
    [InlineData("\n", ",,\n")]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", "|")]
    [InlineData(",", " , ")]
    [InlineData("30\n", "30")]
    [InlineData("30\n", "30\n```\n")]
    [InlineData("007", "\"007\"")]
    [InlineData("007", " \"007\" ")]
    [InlineData("007", "\u00A0007\u200B")]
    [InlineData("007", "\"=\"\"007\"\"\"")]
    [InlineData("10,\n", "10\n")]
    [InlineData("Buyer,", "sep=,\nBuyer,")]
    [InlineData("Buyer,", "#TYPE System.Management.Automation.PSCustomObject\nBuyer,")]
    [InlineData("Buyer,", "Spring sale; bids; all of them\nItem,12\n,,\n\nBuyer,")]
    [InlineData("Buyer,Item,Bid,Reserve,Budget", " BUYER ,item,b i d,Reserve_Price,Budget ($)")]
    [InlineData("Buyer,Item,Bid,Reserve,Budget", "Bidder,Lot,Amount,Minimum Bid,Spending Limit")]
    [InlineData("Buyer,Item,Bid,Reserve,Budget", "Bidder Name,Lot #,Bid Amount (EUR),reserve in eur,Total Budget")]
    [InlineData("Budget\n", "Budget,Price,Notes\n")]
    public void A_resaved_file_gives_the_same_market(string clean, string saved)
    {
        Assert.Equal(Market, Show(ReadText(Clean.Replace(clean, saved, StringComparison.Ordinal))));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Buyer;Item;Bid\nA, B, C;x, y;1,5\n", null)]
    [InlineData("sep=~\nBuyer~Item~Bid\nA, B, C~x, y~1.5\n", null)]
    [InlineData("Buyer^Item^Bid\nA, B, C^x, y^1.5\n", '^')]
    [InlineData("Buyer,Item,Bid,Note\n\"A, B, C\",\"x, y\",\"1,5\",12\" vinyl\n", null)]
    [InlineData("Buyer,Item,Bid\n\"A, B, C\",\"x, y\",1.5,,\n", null)]
    public void Commas_inside_values_do_not_mislead(string text, char? delimiter) =>
        Assert.Equal(new AuctionBid("A, B, C", "x, y", 1.5m), Assert.Single(ReadText(text, new() { Delimiter = delimiter }).Bids));

    [Fact]
    public void Each_table_of_a_folder_may_be_saved_its_own_way()
    {
        Save("Lots.CSV", "Lot No;Consignor;Reserve Price\r\nB;S2;1,5\r\nA;S1;None\r\n", Encoding.Unicode);
        Save("bidders.tsv", "Registered bidders\nName\tMax Items\tSpending Limit\nQ\tunlimited\t∞\nP\t2.0\t$1,250.00\n");
        Save("bids.csv", "Bid,Item,Buyer\n3,A,P\n");
        Assert.Equal("B/S2/1.5 A/S1/0 | Q// P/1250/2 | P/A/3", Show(Read(Folder + Path.DirectorySeparatorChar)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_fact_may_be_given_once_or_in_a_row_without_a_bid() => Assert.Equal(
        "A/S/5 Z/T/7 | P/20/1 Q/9/ | P/A/6/8 Q/A/7",
        Show(ReadText("Buyer,Item,Bid,Value,Seller,Reserve,Budget,Cap\nP,A,6,8,,,20,\nQ,A,7,,S,5,,\n,Z,,,T,7,,\nP,,,,,,20.00,1\nQ,,,,,,9,\n")));

    [Fact]
    public void Defaults_fill_only_what_is_not_given() => Assert.Equal(
        "A//0 B//2.5 | P/0/0 Q// R/9/3 | P/A/1 Q/B/1 R/B/1",
        Show(ReadText(
            "Buyer,Item,Bid,Reserve,Budget,Cap\nP,A,1,0,0,0\nQ,B,1,,None,∞\nR,B,1,,,\n",
            new() { DefaultBudget = 9, DefaultCap = 3, DefaultReserve = 2.5m })));

    [Fact]
    public void A_header_alone_is_an_empty_market() => Assert.Equal(0, ReadText("Buyer,Item,Bid\n").BidCount);

    [Theory]
    [InlineData(",Clock,Rug\nP,1.5,\nQ,-,3\n", "Clock//0 Rug//0 | P// Q// | P/Clock/1.5 Q/Rug/3")]
    [InlineData("sep=;\nSpring sale\nDate:;1 May\n;Clock;Rug\nP;1,5;2,5\nQ;;\n", "Clock//0 Rug//0 | P// Q// | P/Clock/1.5 P/Rug/2.5")]
    [InlineData("Bidder;1;2\nP;1,5;2,5\nQ;3,5;4,5\n", "1//0 2//0 | P// Q// | P/1/1.5 P/2/2.5 Q/1/3.5 Q/2/4.5")]
    [InlineData(",Who,Budget,Clock,Max Items\n,Reserve,,4,\n,Seller,,S,\n,P,9,5,1\n", "Clock/S/4 | P/9/1 | P/Clock/5")]
    public void A_grid_is_read_with_the_matrix_layout(string text, string expected) =>
        Assert.Equal(expected, Show(ReadText(text, new() { Layout = TableLayout.Matrix })));

    [Theory]
    [InlineData(",A,B\nP,1,2\nTotal,1,2\n", "InvalidFile", "totals")]
    [InlineData(",A,Total\nP,1,1\n", "InvalidFile", "totals")]
    [InlineData(",A,,B\nP,1,5,2\n", "MissingField", "no item above it")]
    [InlineData(",A,A\nP,1,2\n", "DuplicateBid", "-OnDuplicate")]
    [InlineData(",A,B\nP,1,soon\n", "InvalidAmount", "line 2, column 'B': 'soon'")]
    [InlineData(",A,B\n,1,2\nQ,3,4\n", "MissingField", "line 2")]
    public void A_grid_loses_no_cell_silently(string text, string errorId, string mention) =>
        Refused(errorId, () => ReadText(text, new() { Layout = TableLayout.Matrix }), mention);
}
