using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class GridTests : FileTests
{
    private static readonly MarketFileOptions Grid = new() { Layout = TableLayout.Matrix };

    [Theory]
    [InlineData("Bidder,Mobile,E-mail,Zip,Table no,Harp\nP,07700900123,p@example.org,10001,4,50\n")]
    [InlineData("Paddle,Name,Phone,Harp,Comments\nP,Pat,(555) 010-0199,50,Thanks\n")]
    [InlineData("Timestamp,Email Address,Name,What will you pay? [Harp]\n5/1/2026 9:00:00,p@example.org,P,50\n")]
    [InlineData("ID,Start time,Completion time,Email,Name,Harp\n1,5/1/26 9:00,5/1/26 9:02,p@example.org,P,50\n")]
    [InlineData("Bid [Harp],Name,Timestamp\n50,P,2026-05-01 09:00\n")]
    [InlineData("Answers,,Lots\nTimestamp,Name,Bid [Harp]\n2026-05-01 09:00,P,50\n")]
    [InlineData("Timestamp,What is your name?,Harp,Anything else?\n2026-05-01 09:00,P,50,Hello\n")]
    [InlineData("Timestamp,Email, [Harp]\n2026-05-01 09:00,P,50\n")]
    public void Columns_about_the_buyer_are_not_items(string text)
    {
        Assert.Equal("Harp//0 | P// | P/Harp/50", Show(ReadText(text, Grid)));
        AssertWarnings();
    }

    [Theory]
    [InlineData("Bidder,Harp,Phone,Table,Signed photo,Date,Title\nP,1,120,80,30,40,\nQ,2,130,90,,,\n", 6)]
    [InlineData("Bidder,Table,Purse,Wine [red]\nReserve,5,5,\nP,8,9,1\n", 3)]
    [InlineData("Bidder,No. 1,ID-002,Part no 3,#4\nP,1,2,3,4\n", 4)]
    [InlineData("Bidder,Table,Harp\nP,40,\nQ,,3\n", 2)]
    public void An_item_may_be_named_like_a_column_about_the_buyer(string text, int items)
    {
        Assert.Equal(items, ReadText(text, Grid).ItemCount);
        AssertWarnings();
    }

    [Theory]
    [InlineData("Bidder,Seat,Harp\nP,12,50\n", "Seat", 2)]
    [InlineData("Bidder,Harp,Mobile phone\nP,50,2500000\n", "Mobile phone", 1)]
    [InlineData("Bidder,Harp,Table\nP,50,14\nQ,,\n", "Table", 2)]
    [InlineData("Bidder,Harp,Purse\nP,50,900\n", "Purse", 2)]
    [InlineData("Bidder,Harp,Deposit paid\nP,50,900\n", "Deposit paid", 1)]
    [InlineData("Name,Your bid [Harp],Guests of yours\nP,50,2\n", "Guests of yours", 1)]
    public void A_column_of_other_figures_is_named_until_it_is_dismissed(string text, string header, int items)
    {
        Assert.Equal(items, ReadText(text, Grid).ItemCount);
        AssertWarnings($"-IgnoreColumn '{header}'");
        Assert.Equal("P/Harp/50", Bids(ReadText(text, Grid with { IgnoreColumns = [header[..3] + "*"] })));
        AssertWarnings();
    }

    [Fact]
    public void A_row_of_other_figures_is_no_buyer()
    {
        Assert.Equal("P/Harp/2", Bids(ReadText("Bidder,Harp\nQuantity,3\nP,2\n", Grid)));
        AssertWarnings("'Quantity'");
    }

    [Fact]
    public void The_usual_ways_to_write_no_bid_are_no_bid()
    {
        Assert.Equal("P/A/5", Bids(ReadText("Bidder,A,B,C,D,E\nReserve,1,1,1,1,1\nP,5,no bid,n/a,--,0\nQ,NB,Pass,€ -,None,$0.00\n", Grid)));
        AssertWarnings();
        Assert.Equal("P/A/5", Bids(ReadText("Bidder,A,B\nP,5,0\n", Grid)));
        AssertWarnings("no reserve: 'B'");
    }

    [Theory]
    [InlineData("Lot No")]
    [InlineData("Items")]
    [InlineData("Product / Bidder")]
    public void A_corner_that_names_items_asks_which_way_the_grid_runs(string corner)
    {
        string text = $"{corner},P,Q\nA,5,6\n";
        ReadText(text, Grid);
        AssertWarnings($"-Column @{{ Item = '{corner}' }}");
        Assert.Equal("P/A/5 Q/A/6", Bids(ReadText(text, Naming(("Item", corner)) with { Layout = TableLayout.Matrix })));
        Assert.Equal("A/P/5 A/Q/6", Bids(ReadText(text, Naming(("Buyer", corner)) with { Layout = TableLayout.Matrix })));
        AssertWarnings();
    }

    [Fact]
    public void A_sideways_grid_has_its_facts_the_other_way_round() => Assert.Equal(
        "A/S/4 | P/9/ Q//1 | P/A/5 Q/A/6",
        Show(ReadText(",Reserve,Seller,P,Q\nBudget,,,9,\nCap,,,,1\nA,4,S,5,6\n", Naming(("Item", "1")) with { Layout = TableLayout.Matrix })));

    [Fact]
    public void A_form_that_was_sent_twice_counts_by_its_time() => Assert.Equal(
        "P/A/3",
        Bids(ReadText("Timestamp,Name,Bids [A]\n2026-05-02,P,3\n2026-05-01,P,8\n", Grid with { OnDuplicate = DuplicateRule.Latest })));
}
