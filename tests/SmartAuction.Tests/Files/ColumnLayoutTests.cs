using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>Tables without a header, columns by position, and rows with several bids.</summary>
public class ColumnLayoutTests : FileTests
{
    [Theory]
    [InlineData("Bid #")]
    [InlineData("BID#")]
    [InlineData("Bid (No.)")]
    [InlineData("Offer №")]
    public void A_bids_serial_number_is_not_its_amount(string header)
    {
        Assert.Equal("P/A/70", Bids(ReadText($"{header},Lot #,Bidder ID#,Price\n1,A,P,70\n")));
        AssertWarnings();
    }

    [Theory]
    [InlineData("Item 1,Bid 1,Item 2,Bid 2")]
    [InlineData("Item,Bid,Item 2,Bid 2")]
    [InlineData("Item,Bid,Item,Bid")]
    [InlineData("Item,Bid,Item.1,Bid.1")]
    [InlineData("Item,Bid,Item (2),Bid (2)")]
    [InlineData("lot1,amount1,lot2,amount2")]
    [InlineData("Lot #1,Max bid #1 ($),Lot #2,Max bid #2 ($)")]
    [InlineData("Item 1,Item 1 bid,Item 2,Item 2 bid")]
    [InlineData("Lot 1,Bid for lot 1,Lot 2,Bid for lot 2")]
    [InlineData("First choice,1st choice bid,Second choice,2nd choice bid")]
    public void Repeated_pairs_are_that_many_bids(string pairs)
    {
        AuctionInstance market = ReadText($"Bidder,{pairs},Budget\nP,7,10,8,20,25\nQ,,,7,30,\nR,8,5,N/A,0,\nS,,,,,9\n");
        Assert.Equal("7//0 8//0 | P/25/ Q// R// S/9/ | P/7/10 P/8/20 Q/7/30 R/8/5", Show(market));
        AssertWarnings();
    }

    [Fact]
    public void A_row_for_each_lot_may_repeat_its_bidders() =>
        Assert.Equal("A//4 B//2 | P// Q// | P/A/5 Q/A/6", Show(ReadText("Lot,Reserve,Bidder 1,Bid 1,Bidder 2,Bid 2\nA,4,P,5,Q,6\nB,2,,,,\n")));

    [Fact]
    public void The_first_items_reserve_is_not_the_seconds() =>
        Assert.Equal("A//4 B//0 | P// | P/A/5 P/B/6", Show(ReadText("Buyer,Item,Reserve,Bid,Item 2,Bid 2\nP,A,4,5,B,6\n")));

    [Fact]
    public void Naming_the_first_pair_names_them_all() => Assert.Equal(
        "P/A/5 P/B/6", Bids(ReadText("Buyer,Pick 1,Sum 1,Pick 2,Sum 2\nP,A,5,B,6\n", Naming(("Item", "Pick 1"), ("Bid", "Sum 1")))));

    [Fact]
    public void Half_a_pair_is_never_lost()
    {
        Refused("MissingField", () => ReadText("Buyer,Item 1,Bid 1,Item 2,Bid 2\nP,A,5,B,\n"), "line 2, column 'Bid 2'");
        ReadText("Buyer,Item,Bid,Bid 2\nP,A,5,6\n");
        AssertWarnings("'Bid 2'");
    }

    [Theory]
    [InlineData("7,500,P\n8,40,Q\n")]
    [InlineData("sep=;\n\n7;500;P\n8;40,0;Q\n")]
    [InlineData("7\t500\tP\n8\t40\tQ")]
    public void A_table_without_a_header_keeps_its_first_row(string text)
    {
        Refused("MissingColumn", () => ReadText(text), "-Header");
        Assert.Equal("P/7/500 Q/8/40", Bids(ReadText(text, new() { Header = ["Lot", "Bid", "Buyer"] })));
        Assert.Equal("P/7/500 Q/8/40", Bids(ReadText(text, Naming(("Item", "1"), ("Bid", "2"), ("Buyer", "3")))));
        AssertWarnings();
    }

    [Fact]
    public void A_header_may_be_given_for_a_sheet_or_a_grid_and_what_it_leaves_out_is_named()
    {
        string book = Workbooks.Save(PathOf("sale.xlsx"), ("Sheet1", "P|A|#5|#9"));
        Assert.Equal("P/A/5", Bids(Read(book, new() { Header = ["Buyer", "Item", "Bid"] })));
        Assert.Equal("P/A/5 Q/B/6", Bids(ReadText("P,5,\nQ,,6\n", new() { Header = ["Who", "A", "B"], Layout = TableLayout.Matrix })));
        AssertWarnings("'column 4'");
        Refused("InvalidOption", () => Read(Save("sale.json", "[]"), new() { Header = ["Buyer"] }), "-Header");
    }

    [Fact]
    public void A_position_chooses_among_headers()
    {
        Assert.Equal("P/A/6", Bids(ReadText("Spring sale\nBuyer,Item,Bid,Bid\nP,A,5,6\n", Naming(("Bid", "4")))));
        Assert.Equal("P/A/5", Bids(ReadText("Wer,Was,Gebot\nP,A,5\n", Naming(("Buyer", "1"), ("Item", "2"), ("Bid", "3")))));
        Assert.Equal("P/A/5", Bids(ReadText("0,1,2\nP,A,5\n", Naming(("Buyer", "0"), ("Item", "1"), ("Bid", "2")))));
        Refused("MissingColumn", () => ReadText("Buyer,Item,Bid\nP,A,5\n", Naming(("Budget", "9"))), "'9'");
    }

    [Fact]
    public void A_facts_position_counts_in_the_table_that_lists_its_owners()
    {
        Save("items.csv", "Item,Least\nA,4\n");
        Save("bids.csv", "Buyer,Item,Bid\nP,A,5\n");
        Assert.Equal("A//4 | P// | P/A/5", Show(Read(Folder, Naming(("Reserve", "2")))));
    }

    [Fact]
    public void Words_for_nothing_are_empty_cells()
    {
        AuctionInstance market = ReadText(
            "Buyer,Item,Bid,Budget,Reserve\nP,A,5,NULL,NR\nQ,B,6,n/a,—\nR,B,No bid,-,\n", new() { DefaultBudget = 9, DefaultReserve = 2 });
        Assert.Equal("A//0 B//2 | P/9/ Q/9/ R/9/ | P/A/5 Q/B/6", Show(market));
        Refused("InvalidAmount", () => ReadText("Buyer,Item,Bid,Budget\nP,A,5,#N/A\nQ,A,5,$ -\n"), "2 faults");
        Refused("InvalidAmount", () => ReadText("Buyer,Item,Bid,Value\nP,A,5,Beyond price\n"), "Value = ''");
    }
}
