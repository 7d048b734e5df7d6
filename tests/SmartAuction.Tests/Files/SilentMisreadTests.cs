using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>Sheets that are well formed, and would give the wrong market if they were read as they stand.</summary>
public class SilentMisreadTests : FileTests
{
    private static readonly MarketFileOptions Grid = new() { Layout = TableLayout.Matrix };

    [Theory]
    [InlineData("Buyer,Item,Bid\nP,1,5\nQ,2,6\nTotal,2,11\n", "InvalidFile", "line 4, column 'Buyer'")]
    [InlineData("Buyer,Item,Bid\nP,1,5\nP,SUBTOTAL:,5\n", "InvalidFile", "line 3, column 'Item'")]
    [InlineData("Buyer,Item,Bid,Currency\nP,A,5,USD\nQ,A,600,JPY\n", "MixedCurrency", "line 3, column 'Currency'")]
    [InlineData("Buyer,Item,Bid,CCY\nP,A,5,Dollars\nQ,A,600,Yen\n", "MixedCurrency", "line 3")]
    public void A_list_is_refused(string text, string errorId, string place) => Refused(errorId, () => ReadText(text), place);

    [Theory]
    [InlineData("Buyer,Item,Bid,Notes\nP,A,1,250\nQ,A,900\n", "line 2: '1,250'")]
    [InlineData("Buyer,Item,Bid,Budget\nQ,A,900.00\nP,A,1,250.00\n", "line 3: '1,250.00'")]
    [InlineData("Buyer,Item,Bid,Notes\nP,A,5,\"big\nQ,A,6,\nR,A,7,12\"\n", "inside a quoted note")]
    [InlineData("Buyer,Item,Bid,Max # of items\nP,A,5,1\n", "Cap = 'Max # of items'")]
    [InlineData("Buyer,Item,Bid,Min. acceptable price\nP,A,5,1\n", "Reserve = 'Min. acceptable price'")]
    [InlineData("Buyer,Item,Bid,Spend max\nP,A,5,1\n", "Budget = 'Spend max'")]
    public void A_doubtful_list_is_warned_of(string text, string warning)
    {
        ReadText(text);
        Assert.Contains(warning, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Buyer,Item,Bid,Budget\nP,A,100,500\nP,B,200,\n")]
    [InlineData("Buyer,Item,Bid,Notes\nP,A,5,\"Call first,\nthen write, or visit, please\"\nTotal Tools,Sundial,6,\n")]
    [InlineData("Buyer,Item,Bid,Currency\nP,A,$5,usd\nQ,A,6,USD\n")]
    public void A_sound_list_is_read_in_silence(string text)
    {
        Assert.Equal(2, ReadText(text).BidCount);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Bidder,A,B\nStarting price,1,4\nP,2,5\n", "AmbiguousColumn", "Reserve = 'Starting price'")]
    [InlineData("Bidder,A,Limit\nP,2,5\n", "AmbiguousColumn", "Cap = 'Limit'")]
    [InlineData("Bidder,A,B\nP,2,5\nHighest bid,2,5\n", "InvalidFile", "line 3")]
    [InlineData("Lot,P,Q,Reserve\nA,5,4,1\nBudget,6,5,\n", "InvalidFile", "Transpose")]
    [InlineData(",A,B\nReserve (000s),1,2\nP,1500,5200\n", "AmbiguousColumn", "unit of its own")]
    [InlineData(",A,B\nReserve (EUR),1,2\nP,$15,$52\n", "MixedCurrency", "line 3")]
    [InlineData("Bidder,A,Notes\nP,2,5\n", "AmbiguousColumn", "column of notes")]
    public void A_grid_is_refused(string text, string errorId, string mention) => Refused(errorId, () => ReadText(text, Grid), mention);

    [Theory]
    [InlineData("Bidder,A,A\nP,2,\nQ,,3\n", "columns 2 and 3")]
    [InlineData("Bidder,A,Budget left\nP,2,9\n", "'Budget left'")]
    public void A_doubtful_grid_is_warned_of(string text, string warning)
    {
        ReadText(text, Grid);
        Assert.Contains(warning, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_grid_may_have_a_column_of_notes() => Assert.Equal("A//0 | P// | P/A/2", Show(ReadText("Bidder,Remarks,A\nP,By phone,2\n", Grid)));

    [Fact]
    public void A_grid_below_a_wide_title_is_read_with_the_labels_that_are_named() => Assert.Equal(
        "A//1 B//4 | P/9/ | P/A/2 P/B/5",
        Show(ReadText(
            "Spring sale,,May\nBidder,A,B,Limit\nStarting price,1,4,\nP,2,5,9\n",
            Grid with { Columns = new Dictionary<string, string> { ["Reserve"] = "Starting price", ["Budget"] = "Limit" } })));

    [Theory]
    [InlineData("out")]
    [InlineData("out.xlsx")]
    [InlineData("out.json")]
    public void An_export_of_doubtful_amounts_and_ids_imports_without_options(string name)
    {
        Save("buyers.csv", "Buyer,Budget\nTotal,2.5000\nQ,\n");
        Save("bids.csv", "Buyer,Item,Bid\nTotal,A,1.1250\n");
        AuctionInstance market = Read(Folder);
        MarketFile.Write(market, PathOf(name));
        Assert.Equal("A//0 | Total/2.5/ Q// | Total/A/1.125", Show(Read(PathOf(name))));
    }
}
