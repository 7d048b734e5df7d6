using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class UnitsAndGroupsTests : FileTests
{
    private const string Header = "Buyer,Item,Bid,UnitsOffered,UnitsWanted,BidGroup,BidGroupCap\n";

    [Theory]
    [InlineData("BidGroup")]
    [InlineData("Either/Or")]
    [InlineData("OR")]
    [InlineData("Or group")]
    public void One_table_holds_units_and_groups(string group)
    {
        AuctionInstance market = ReadText(
            $"Buyer,Item,Bid,Units offered,units_wanted,{group},Bid group cap\n"
            + "P,A,5,20,6,x,\nP,B,5,,,x,2\nQ,A,4,,3.0,X,\nQ,B,4,,,y,0\nR,A,1,,,,\n");
        Assert.Equal([20, 1], market.Items.Select(item => item.UnitsOffered));
        Assert.Equal("6/x/2 1/x/2 3/X/1 1/y/0 1//", Terms(market));
        AssertWarnings();
    }

    [Theory]
    [InlineData("P,A,5,2.5,,,", "InvalidUnits", "line 2, column 'UnitsOffered': '2.5'")]
    [InlineData("P,A,5,0,,,", "InvalidUnits", "column 'UnitsOffered': '0'")]
    [InlineData("P,A,5,2000000001,,,", "InvalidUnits", "from 1 to 2,000,000,000")]
    [InlineData("P,A,5,,0.5,,", "InvalidUnits", "column 'UnitsWanted': '0.5'")]
    [InlineData("P,A,5,,0,,", "InvalidUnits", "column 'UnitsWanted': '0'")]
    [InlineData("P,A,5,,-3,,", "InvalidUnits", "'-3'")]
    [InlineData("P,A,5,,$3,,", "InvalidUnits", "'$3'")]
    [InlineData("P,A,5,,unlimited,,", "InvalidUnits", "'unlimited'")]
    [InlineData("P,A,5,,1e30,,", "InvalidUnits", "'1e30'")]
    [InlineData("P,A,5,,,x,1.5", "InvalidCap", "column 'BidGroupCap': '1.5'")]
    [InlineData("P,A,5,,,x,-1", "InvalidCap", "group's cap")]
    [InlineData("P,A,5,,,,2", "InvalidGroup", "line 2, column 'BidGroupCap': '2'")]
    [InlineData("P,A,5,,,x,1\nP,B,5,,,x,2", "ConflictingFact", "'2' conflicts with '1', given for group 'x' of 'P' in line 2")]
    [InlineData("P,A,5,2,,,\nQ,A,5,3,,,", "ConflictingFact", "line 3, column 'UnitsOffered'")]
    [InlineData("P,A,5000.01,2000000000,2000000000,,", "LimitExceeded", "line 2, column 'Bid': '5000.01' is too large for 2,000,000,000")]
    public void Bad_input_is_refused_with_its_place(string rows, string errorId, string mention) =>
        Refused(errorId, () => ReadText(Header + rows), mention);

    [Fact]
    public void Rows_in_memory_follow_the_same_rules()
    {
        AuctionBid bid = new("P", "A", 1);
        AuctionItem[] plenty = [new("A", "", 0) { UnitsOffered = 1000 }];
        Refused("InvalidUnits", () => MarketRows.Build([bid with { UnitsWanted = -1 }]), "bids, row 1");
        Refused("InvalidUnits", () => MarketRows.Build([bid], [plenty[0] with { UnitsOffered = 0 }]), "items, row 1");
        Refused("InvalidGroup", () => MarketRows.Build([bid with { BidGroup = " ", BidGroupCap = 1 }]));
        Refused("LimitExceeded", () => MarketRows.Build([bid with { UnitsWanted = 1000, Value = 1_000_000_000_001 }], plenty), "'Value'");
        Assert.Contains("1900", MarketRows.Build([bid with { Time = new DateTime(1500, 1, 1) }]).Data.UnreadableTime, StringComparison.Ordinal);
    }

    [Fact]
    public void A_total_counts_only_the_units_that_could_be_won()
    {
        AuctionInstance market = ReadText(Header + "P,A,500000,2000000000,2000000000,,\nP,B,500000000000000,2,9,,");
        Assert.Equal("2000000000// 9//", Terms(market));
        AssertWarnings("'P' on 'B' wants 9 of 2");
    }

    [Fact]
    public void Labels_are_ids_within_one_buyer()
    {
        const string Rows = Header + "P,A,5,,,Red,\nP,B,5,,, red ,\nQ,A,5,,,RED,\n";
        Assert.Equal("1/Red/1 1/Red/1 1/RED/1", Terms(ReadText(Rows)));
        AssertWarnings("group 'Red' of 'P' and 'red'");
        Assert.Equal([0, 1, 2], ReadText(Rows, new() { CaseSensitive = true }).Data.BidGroup!);
        AssertWarnings();
    }

    [Theory]
    [InlineData("P,3,5,,,4,\nP,4,5,,,3,", "named like another item")]
    [InlineData("P,A,5,,,No,\nP,B,5,,,No,", "seem to mean no group")]
    [InlineData("P,A,5,,,-,\nP,B,5,,,-,", "seem to mean no group")]
    public void Labels_that_were_hardly_meant_as_labels_are_named(string rows, string mention)
    {
        ReadText(Header + rows);
        AssertWarnings(mention);
    }

    [Theory]
    [InlineData(DuplicateRule.Highest, "4/y/1 1/x/3")]
    [InlineData(DuplicateRule.Last, "1// 1/x/1")]
    [InlineData(DuplicateRule.Latest, "2/x/3 1/x/3")]
    public void A_repeated_bid_is_kept_or_dropped_whole(DuplicateRule rule, string terms) => Assert.Equal(terms, Terms(ReadText(
        "Time," + Header + "12:00,P,A,5,9,2,x,3\n10:00,P,A,5,,4,y,\n11:00,P,A,4,,,,\n09:00,P,B,1,,,x,1", new() { OnDuplicate = rule })));

    [Fact]
    public void A_withdrawn_bid_leaves_its_groups_cap() =>
        Assert.Equal("1/x/2", Terms(ReadText("Status," + Header + "void,P,A,5,,0,x,2\n,P,B,5,,,x,\nvoid,P,C,5,,,y,")));

    [Theory]
    [InlineData("Quantity", "UnitsOffered")]
    [InlineData("Qty", "UnitsWanted")]
    [InlineData("Units", "UnitsOffered")]
    [InlineData("Group", "BidGroup")]
    public void A_doubtful_header_is_never_guessed_and_each_way_out_works(string header, string field)
    {
        string rows = $"Buyer,Item,Bid,{header}\nP,A,5,12\n";
        Assert.Equal(1, FormatVersion.Of(ReadText(rows).Data));
        Assert.Contains(" = '' }", Warnings[0], StringComparison.Ordinal);
        AssertWarnings($"-Column @{{ {field} = '{header}' }}");
        Assert.Equal(1, FormatVersion.Of(ReadText(rows, Naming((field, ""))).Data));
        AssertWarnings();
        Assert.Equal(2, FormatVersion.Of(ReadText(rows, Naming((field, header))).Data));
    }

    [Fact]
    public void Each_table_may_have_a_quantity_of_its_own()
    {
        Save("items.csv", "Item,Quantity\nA,20\n");
        Save("bids.csv", "Buyer,Item,Bid,Quantity\nP,A,5,6\n");
        AuctionInstance market = Read(Folder, Naming(("UnitsOffered", "Quantity"), ("UnitsWanted", "Quantity")));
        Assert.Equal((20, 6), (market.Items[0].UnitsOffered, market.Bids[0].UnitsWanted));
    }

    [Fact]
    public void A_grid_has_a_row_of_units_and_a_form_has_numbered_columns()
    {
        Assert.Equal(7, ReadText("Bidder,Harp\nUnits offered,7\nP,2\n", new() { Layout = TableLayout.Matrix }).Items[0].UnitsOffered);
        Assert.Equal("1/x/1 3/x/1", Terms(ReadText("Buyer,Item 1,Bid 1,Units wanted 1,Item 2,Bid 2,Units wanted 2,Or\nP,A,5,,B,6,3,x\n")));
    }

    private static string Terms(AuctionInstance market) =>
        string.Join(' ', market.Bids.Select(bid => $"{bid.UnitsWanted}/{bid.BidGroup}/{bid.BidGroupCap}"));
}
