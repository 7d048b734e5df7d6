using System.Globalization;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class TimeTests : FileTests
{
    private static readonly MarketFileOptions Latest = new() { OnDuplicate = DuplicateRule.Latest };

    [Theory]
    [InlineData("2026-05-13 14:30")]
    [InlineData("2026-05-13T14:30:00.000Z")]
    [InlineData("2026-05-13T16:30:00+02:00")]
    [InlineData("2026-05-13 09:30:00 -0500")]
    [InlineData("2026-05-13 14:30:00+00")]
    [InlineData("2026-05-13 14:30:00 UTC")]
    [InlineData("2026-05-13 16:30 Europe/Berlin")]
    [InlineData("2026/05/13 10:30:00 AM AST")]
    [InlineData("2026/05/13 8:00:00 PM GMT+5:30")]
    [InlineData("5/13/2026 14:30:00")]
    [InlineData("5/13/26 2:30\u202FPM")]
    [InlineData("5/13/2026, 10:30 a.m. EDT")]
    [InlineData("05-13-2026 7:30am PT")]
    [InlineData("5/13/2026 10:30 AM Eastern Daylight Time")]
    [InlineData("13/05/2026 15:30 (BST)")]
    [InlineData("13.05.2026 16:30 MESZ")]
    [InlineData("13.5.2026 14.30")]
    [InlineData("13.05.2026 um 14:30 Uhr")]
    [InlineData("13/05/2026 14h30")]
    [InlineData("13-May-26 14:30")]
    [InlineData("May 13th, 2026 at 2:30 PM")]
    [InlineData("Wed, 13 May 2026 14:30:00 GMT")]
    [InlineData("Wed May 13 2026 10:30:00 GMT-0400 (Eastern Daylight Time)")]
    [InlineData("1778682600")]
    [InlineData("1778682600000")]
    [InlineData("46155.6041666667")]
    public void A_time_is_read_as_people_and_forms_write_it(string time) =>
        Assert.Equal(new DateTime(2026, 5, 13, 14, 30, 0), ReadText($"Buyer,Item,Bid,Submitted\nP,A,5,\"{time}\"\n", Latest).Bids[0].Time);

    [Theory]
    [InlineData("soon")]
    [InlineData("2.5")]
    [InlineData("May 13 14:30")]
    [InlineData("13/13/2026")]
    [InlineData("2026-05-13 14:30 XYZ")]
    public void An_unreadable_time_is_a_fault_only_when_times_are_needed(string time)
    {
        string text = $"Buyer,Item,Bid,Time\nP,A,5,{time}\n";
        AuctionInstance market = ReadText(text);
        Assert.Null(market.Bids[0].Time);
        AssertWarnings();
        Assert.Equal(Refused("InvalidTime", () => ReadText(text, Latest), "line 2, column 'Time'").Message, market.Data.UnreadableTime);
    }

    [Fact]
    public void Day_and_month_are_settled_by_the_culture_or_by_a_date_that_reads_one_way()
    {
        const string Text = "Buyer,Item,Bid,Time\nP,A,1,3/4/2026\nP,A,2,4/3/2026\n";
        Refused("AmbiguousTime", () => ReadText(Text, Latest), "line 2", "-Culture");
        Assert.Equal("P/A/2", Bids(ReadText(Text, Latest with { Culture = new CultureInfo("en-US") })));
        Assert.Equal("P/A/1", Bids(ReadText(Text, Latest with { Culture = new CultureInfo("en-GB") })));
        Assert.Equal("P/A/2 Q/A/3", Bids(ReadText(Text + "Q,A,3,4/30/2026\n", Latest)));
        Assert.Equal("P/A/1 Q/A/3", Bids(ReadText(Text + "Q,A,3,30/4/2026\n", Latest)));
        Refused("AmbiguousTime", () => ReadText(Text + "Q,A,3,30/4/2026\nR,A,3,4/30/2026\n", Latest), "line 5", "line 4");

        Warnings.Clear();
        Assert.Null(ReadText(Text, new() { OnDuplicate = DuplicateRule.Last }).Bids[0].Time);
        AssertWarnings("could not be checked");
    }

    [Fact]
    public void Latest_goes_by_time_for_bids_and_facts_and_Last_says_when_it_does_not()
    {
        const string Text = "Time,Buyer,Item,Bid,Budget\n2026-05-02,P,A,2,20\n2026-05-03,P,A,1,10\n2026-05-01,P,A,3,30\n";
        Assert.Equal("A//0 | P/10/ | P/A/1", Show(ReadText(Text, Latest)));
        AssertWarnings("Latest resolved 2 repeated bids and 2 conflicting values");
        Assert.Equal("A//0 | P/30/ | P/A/3", Show(ReadText(Text, new() { OnDuplicate = DuplicateRule.Last })));
        AssertWarnings("Last resolved", "use -OnDuplicate Latest");
        ReadText(Text + "2026-05-04,P,A,4,\n", new() { OnDuplicate = DuplicateRule.Last });
        AssertWarnings("Last resolved");
    }

    [Fact]
    public void Latest_needs_a_time_for_each_repeated_bid_and_names_equal_ones()
    {
        Refused("DuplicateBid", () => ReadText("Buyer,Item,Bid\nP,A,1\nP,A,2\n", Latest), "needs a time");
        Refused("DuplicateBid", () => ReadText("Buyer,Item,Bid,Time\nP,A,1,9:00\nP,A,2,\n", Latest), "needs a time");
        Assert.Equal("P/A/1", Bids(ReadText("Buyer,Item,Bid,Time\nP,A,2,9:00\nP,A,1,9:00\n", Latest)));
        AssertWarnings("resolved", "the same time");
    }

    [Fact]
    public void A_date_completes_a_time_of_day_and_rival_columns_matter_only_when_needed()
    {
        Assert.Equal("P/A/1", Bids(ReadText("Date,Time,Buyer,Item,Bid\n2026-05-02,9:00 AM,P,A,1\n2026-05-01,5:00 PM,P,A,2\n", Latest)));
        const string Rivals = "Submitted,Received,Buyer,Item,Bid\n2026-05-01,2026-05-02,P,A,1\n";
        Assert.Equal("P/A/1", Bids(ReadText(Rivals)));
        Refused("AmbiguousColumn", () => ReadText(Rivals, Latest), "Time = 'Received'");
        Assert.Equal(new DateTime(2026, 5, 2), ReadText(Rivals, Naming(("Time", "Received"))).Bids[0].Time);
    }

    [Fact]
    public void A_date_cell_and_a_rows_own_time_are_read()
    {
        DateTime time = new(2026, 5, 1, 9, 0, 0);
        Assert.Equal(time, Read(Workbooks.Save(PathOf("sale.xlsx"), ("bids", "Buyer|Item|Bid|Time\nP|A|#5|#46143.375@9"))).Bids[0].Time);
        AuctionBid[] bids = [new("Q", "A", 3), new("P", "A", 1) { Time = time }, new("P", "A", 2) { Time = time.AddDays(-1) }];
        Assert.Equal(bids[..2], MarketRows.Build(bids, options: Latest).Bids);
    }
}
