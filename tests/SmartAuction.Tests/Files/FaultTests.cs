using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class FaultTests : FileTests
{
    [Theory]
    [InlineData("", "MissingColumn", "empty")]
    [InlineData("Buyer,Item,Cost\nP,A,1\n", "MissingColumn", "-Column @{ Bid = '<header>' }")]
    [InlineData("Buyer,Clock,Rug\nP,1,2\n", "MissingColumn", "-Layout Matrix")]
    [InlineData("Buyer,Item,Lot,Bid\n", "AmbiguousColumn", "-Column @{ Item = 'Item' } or -Column @{ Item = 'Lot' }")]
    [InlineData("Buyer,Item,Amount,Price\n", "AmbiguousColumn", "-Column @{ Bid = 'Amount' }")]
    [InlineData("Buyer,Item,Bid,Bid\n", "AmbiguousColumn", "Rename")]
    [InlineData("Buyer,Item,Bid,Limit\n", "AmbiguousColumn", "-Column @{ Cap = 'Limit' }")]
    [InlineData("Buyer,Item,Bid,Budget (thousands)\n", "AmbiguousColumn", "unit of its own")]
    [InlineData("Buyer,Item,Bid,Cap\nP,A,1,1.5\n", "InvalidCap", "line 2, column 'Cap': '1.5'")]
    [InlineData("Buyer,Item,Bid,Cap\nP,A,1,-1\n", "InvalidCap", "'-1'")]
    [InlineData("Buyer,Item,Bid,Cap\nP,A,1,9999999999\n", "InvalidCap", "'9999999999'")]
    [InlineData("Buyer,Item,Bid,Budget\nP,A,1,ask\n", "InvalidAmount", "leave it empty for no limit")]
    [InlineData("Buyer,Item,Bid\nP,A,\n", "MissingField", "line 2, column 'Bid'")]
    [InlineData("Buyer,Item,Bid\n,A,1\n", "MissingField", "column 'Buyer'")]
    [InlineData("Buyer,Item,Bid\nP,A,1\nTotal,,1\n", "MissingField", "row of totals")]
    [InlineData("Buyer,Item,Bid\nP,A\0,1\n", "InvalidId", "column 'Item'")]
    [InlineData("Buyer,Item,Bid\nP,A,1\n\nP,A,1\n", "DuplicateBid", "line 4, column 'Bid': '1' is a duplicate bid by 'P' on 'A', after 1 in line 2")]
    [InlineData("Buyer,Item,Bid,Reserve\nP,A,1,1\nQ,A,1,2\n", "ConflictingFact", "'2' conflicts with '1', given for 'A' in line 2")]
    [InlineData("Buyer,Item,Bid\nP,A,1,250.00\n", "InvalidFile", "'250.00'")]
    [InlineData("Buyer,Item,Bid,,\nP,A,1,250,\n", "InvalidFile", "'250'")]
    [InlineData("Buyer,Item,Bid,Note\nP,A,5,\nQ,A,1,250,\n", "InvalidFile", "line 3")]
    [InlineData("Buyer,Item,Bid,Note\nQ,A,1,250,\n", "InvalidFile", "split at a comma")]
    [InlineData("Buyer,Item,Bid,Note\nP,A,1,\"open\nQ,A,2,\n", "InvalidFile", "line 2: A quote opens")]
    [InlineData("Buyer,Item,Bid,Note\nP,A,1,\"open\nQ,A,2,\"shut\"\n", "InvalidFile", "line 2")]
    [InlineData("Buyer,Item,Bid,Note\r\nP,A,1,\"two\r\nlines\"\r\nQ,A,x,\r\n", "InvalidAmount", "line 4")]
    public void A_fault_names_its_place_and_cause(string text, string errorId, string mention) => Refused(errorId, () => ReadText(text), "sale.csv", mention);

    [Theory]
    [InlineData("Buyer,Item,Bid\nP,A,1\nPrinted on 1 May,,\n", "'Printed on 1 May'")]
    [InlineData("Q,A,2\nBuyer,Item,Bid\nP,A,1\n", "above the header")]
    [InlineData("Buyer,Item,Bid,Agreed budget\nP,A,1,2\n", "-Column @{ Budget = 'Agreed budget' }")]
    [InlineData("Buyer,Item,Bid\nSmith Ltd,A,1\nSMITH LTD,B,1\n", "'Smith Ltd' and 'SMITH LTD'")]
    public void What_may_be_a_mistake_is_warned_of(string text, string mention)
    {
        ReadText(text);
        Assert.Contains(mention, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_first_twenty_faults_come_in_row_order_with_a_count()
    {
        string text = "Buyer,Item,Bid\nP,A,1\nP,A,2\n" + string.Concat(Enumerable.Range(0, 30).Select(row => $"B{row},A,bad\n"));
        var fault = (InvalidMarketException)Refused("InvalidMarket", () => ReadText(text), "31 faults", "first 20");
        Assert.Equal(31, fault.FaultCount);
        Assert.Equal(Enumerable.Range(3, 20), fault.Faults.Select(each => each.Line));
        Assert.Equal(("InvalidAmount", "Bid", "bad"), (fault.Faults[1].ErrorId, fault.Faults[1].Column, fault.Faults[1].Value));
    }

    [Fact]
    public void A_folder_reports_the_faults_of_all_its_tables()
    {
        Save("items.csv", "Item,Reserve\nA,-1\n");
        Save("buyers.csv", "Buyer\nP\n");
        Save("bids.csv", "Buyer,Item,Bid\nP,Z,1\nQ,A,1\n");
        var fault = (InvalidMarketException)Refused("InvalidMarket", () => Read(Folder));
        Assert.Equal(["InvalidAmount", "UnknownItem", "UnknownBuyer"], fault.Faults.Select(each => each.ErrorId));
    }

    [Fact]
    public void A_folder_needs_its_bids_and_warns_of_a_misnamed_table()
    {
        Refused("PathNotFound", () => Read(Folder), "bids.csv");
        Save("bids.csv", "Buyer,Item,Bid\nP,A,1\n");
        Save("buyers (1).csv", "Buyer,Budget\n");
        Read(Folder);
        Assert.Contains("buyers (1).csv", Assert.Single(Warnings), StringComparison.Ordinal);
        Save("bids.tsv", "");
        Refused("AmbiguousTable", () => Read(Folder));
    }

    [Fact]
    public void A_named_column_wins_over_any_guess()
    {
        const string Text = "Buyer,Item,Code,Bid,Value\nP,Clocks,7,1,high\n";
        Assert.Equal("7//0 | P// | P/7/1", Show(ReadText(Text, Naming(("item", "CODE"), ("Value", "")))));
        Assert.Equal("P//0 | Clocks// | Clocks/P/1", Show(ReadText(Text, Naming(("Item", "Buyer"), ("Buyer", "Item"), ("Value", "")))));
        Refused("MissingColumn", () => ReadText(Text, Naming(("Item", "Cod"))), "'Cod'", "'Code'");
        Refused("InvalidOption", () => ReadText(Text, Naming(("Code", "Item"))), "on the left");
    }

    [Theory]
    [InlineData("P,{0},1", 1001, "1000 characters")]
    [InlineData("P,A,1,{0}", 3_000_000, "1 MB")]
    [InlineData("P,A,\"1\n{0}", 3_000_000, "1 MB")]
    public void A_field_or_line_past_its_limit_is_refused(string row, int length, string mention)
    {
        string text = "Buyer,Item,Bid,Note\n" + row.Replace("{0}", new string('x', length), StringComparison.Ordinal);
        Assert.InRange(Refused("LimitExceeded", () => ReadText(text), "line 2", mention).Message.Length, 1, 400);
    }
}
