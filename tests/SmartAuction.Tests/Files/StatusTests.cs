using SmartAuction.Files;

namespace SmartAuction.Tests.Files;

public class StatusTests : FileTests
{
    [Theory]
    [InlineData("Status", "Active", "Withdrawn")]
    [InlineData("Bid status", "outbid", "CANCELED")]
    [InlineData("Status", "", "Retracted by phone")]
    [InlineData("Status", "Valid bid", "void")]
    [InlineData("Withdrawn?", "No", "Yes")]
    [InlineData("is_cancelled", "0", "1")]
    [InlineData("Void", "", "x")]
    [InlineData("Retracted at", "NULL", "2026-05-01 09:00")]
    public void A_withdrawn_bid_is_left_out_and_counted(string header, string standing, string withdrawn)
    {
        string text = $"Buyer,Item,Bid,Reserve,{header}\nP,A,5,,{standing}\nQ,A,9,4,{withdrawn}\nR,A,,,{withdrawn}\n";
        Assert.Equal("A//4 | P// Q// R// | P/A/5", Show(ReadText(text)));
        AssertWarnings("2 bids that are marked as withdrawn");
    }

    [Theory]
    [InlineData("Status", "On hold")]
    [InlineData("Status", "Not withdrawn")]
    [InlineData("Status", "1")]
    [InlineData("Cancelled", "maybe")]
    [InlineData("Comments", "Rang up, bid WITHDRAWN")]
    public void A_doubtful_status_is_kept_and_named(string header, string status)
    {
        Assert.Equal("P/A/5", Bids(ReadText($"Buyer,Item,Bid,{header}\nP,A,5,\"{status}\"\n")));
        AssertWarnings($"'{status}'");
    }

    [Fact]
    public void Every_status_column_counts_unless_it_is_turned_off()
    {
        const string Text = "Buyer,Item,Bid,Status,Void,Notes\nP,A,5,Open,,Avoid calls\nQ,A,6,Open,Y,\nR,A,7,Cancelled,N,\n";
        Assert.Equal("P/A/5", Bids(ReadText(Text)));
        Assert.Equal(3, ReadText(Text, Naming(("Status", ""))).BidCount);
        AssertWarnings("2 bids");
    }

    [Fact]
    public void A_flag_for_valid_bids_may_be_named() =>
        Assert.Equal("P/A/5", Bids(ReadText("Buyer,Item,Bid,Valid\nP,A,5,TRUE\nQ,A,6,FALSE\n", Naming(("Status", "Valid")))));

    [Fact]
    public void A_new_bid_after_a_withdrawal_is_no_duplicate_but_a_logged_withdrawal_is_named()
    {
        Assert.Equal("P/A/5", Bids(ReadText("Buyer,Item,Bid,Status\nP,A,50,Retracted\nP,A,5,Placed\n")));
        AssertWarnings("1 bid");
        ReadText("Buyer,Item,Bid,Status\nP,A,50,Placed\nP,A,50,Retracted\n");
        AssertWarnings("1 bid", "seems to withdraw: 'P' on 'A'");
    }

    [Fact]
    public void A_grids_row_may_be_withdrawn() => Assert.Equal(
        "P/A/5", Bids(ReadText("Bidder,A,B,Status\nP,5,,\nQ,6,7,Withdrawn\n", new() { Layout = TableLayout.Matrix })));
}
