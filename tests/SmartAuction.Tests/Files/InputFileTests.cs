using System.Text;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>Files that change, are damaged or are too large while they are read.</summary>
public class InputFileTests : FileTests
{
    private const string Original = "Buyer,Item,Bid\nP,A,5\n";
    private const string Reordered = "Item,Buyer,Bid\nA,P,5\n";

    // The header is reported between the pass that finds it and the pass that reads the rows.
    [Theory]
    [InlineData("")]
    [InlineData("bids.csv")]
    public void A_file_that_is_swapped_meanwhile_changes_nothing(string target)
    {
        string path = Save("bids.csv", Original);
        MarketFileOptions options = AfterHeader(() => File.Replace(Save("next.tmp", Reordered), path, null));
        Assert.Equal("P/A/5", Bids(Read(PathOf(target), options)));
        Assert.Equal(Reordered, File.ReadAllText(path));
    }

    [Fact]
    public void A_header_that_is_overwritten_meanwhile_is_noticed()
    {
        string rows = string.Concat(Enumerable.Range(0, 50_000).Select(row => $"B{row},A,5\n"));
        string path = Save("sale.csv", Original + rows);
        Refused("FileError", () => Read(path, AfterHeader(() =>
        {
            using FileStream file = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
            file.Write(Encoding.ASCII.GetBytes(Reordered));
        })), "changed while");
    }

    [Theory]
    [InlineData("sale.xlsx", "PK\u0003\u0004 cut short")]
    [InlineData("sale.json", "[{")]
    [InlineData("sale.csv", "Buyer,Item,Bid\nP,A,x\n")]
    public void A_damaged_file_is_closed(string name, string text)
    {
        string path = Save(name, text);
        Assert.ThrowsAny<AuctionException>(() => Read(path));
        Assert.Null(Record.Exception(() => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose()));
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    public void An_endless_json_id_is_refused_without_being_held(int codePage)
    {
        string path = Save("sale.json", $$"""[{{"\n"}}{"item":"A","bid":5,"buyer":"{{new string('x', 20_000_000)}}"}]""", Encoding.GetEncoding(codePage));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused("LimitExceeded", () => Read(path), "sale.json, line 2: 'buyer'");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void A_long_json_note_is_passed_over() =>
        Assert.Equal("P/A/5", Bids(Read(Save("sale.json", $$"""[{"notes":"{{new string('x', 3_000_000)}}","buyer":"P","item":"A","bid":5}]"""))));

    [Fact]
    public void Json_in_another_code_page_is_warned_of()
    {
        Read(Save("sale.json", """[{"buyer":"Ρέα","item":"A","bid":5}]""", CodePagesEncodingProvider.Instance.GetEncoding(1253)));
        AssertWarnings("-Encoding");
    }

    [Theory]
    [InlineData("Item,Reserve\nA,1,250.00\nB,2\n", "P,A,5\nP,Z,5", "InvalidFile UnknownItem")]
    [InlineData("Item,Reserve\nB,\"2\nA,1\n", "P,A,5", "InvalidFile")]
    [InlineData("Item,Reserve\n,1\nB,2\n", "P,A,5", "MissingField")]
    [InlineData("Item\nA\nB\n", "P,A,1.250\nP,B,2.5,x", "InvalidFile")]
    public void A_refused_row_causes_no_false_faults(string items, string bids, string faults)
    {
        Save("items.csv", items);
        Save("bids.csv", $"Buyer,Item,Bid\n{bids}\n");
        Assert.Equal(faults, string.Join(' ', Assert.Throws<InvalidMarketException>(() => Read(Folder)).Faults.Select(fault => fault.ErrorId)));
    }

    private static MarketFileOptions AfterHeader(Action change) => new()
    {
        OnDetail = detail =>
        {
            if (detail.Contains("is the header", StringComparison.Ordinal))
            {
                change();
            }
        },
    };
}
