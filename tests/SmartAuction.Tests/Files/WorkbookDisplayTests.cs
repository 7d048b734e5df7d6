using System.IO.Compression;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>Kinds of workbook, and sheets that show something other than what they store.</summary>
public class WorkbookDisplayTests : FileTests
{
    private const string Header = "Buyer|Item|Bid\n";

    [Theory]
    [InlineData("merged-lots.xls")]
    [InlineData("merged-lots.xlsb")]
    [InlineData("merged-lots.xlsm")]
    public void Every_kind_of_workbook_has_its_formats_merges_times_and_errors_read(string name)
    {
        AuctionInstance market = Read(Fixture(name), new() { IgnoreTables = ["broken"] });
        Assert.Equal("007//0 008//0 | Zoë/20/ Q/15/ | Zoë/007/12.5 Q/007/14 Q/008/3", Show(market));
        Assert.Equal(new DateTime(2026, 5, 1, 9, 0, 0), market.Bids[0].Time);
        AssertWarnings();
        Refused("InvalidCell", () => Read(Fixture(name), new() { Sheet = "broken" }), "row 2, column 'Reserve': '#REF!'");
    }

    [Fact]
    public void Binary_cells_that_would_be_skipped_are_refused()
    {
        File.Copy(Fixture("merged-lots.xlsb"), PathOf("sale.xlsb"));
        using (ZipArchive zip = ZipFile.Open(PathOf("sale.xlsb"), ZipArchiveMode.Update))
        {
            using Stream sheet = zip.GetEntry("xl/worksheets/sheet1.bin")!.Open();
            sheet.Seek(0, SeekOrigin.End);
            sheet.Write([13, 8, 0, 0, 0, 0, 6, 0, 0, 0]);
        }

        Refused("InvalidFile", () => Read(PathOf("sale.xlsb")), "short form");
    }

    [Fact]
    public void A_strict_workbook_is_read_and_checked()
    {
        const string Rows = """
            Buyer|Item|Bid|Time
            P|#7@1|#5|<c t="d" s="9"><v>2026-05-01T09:00:00</v></c>
            """;
        AuctionBid expected = new("P", "007", 5) { Time = new DateTime(2026, 5, 1, 9, 0, 0) };
        Assert.Equal(expected, Assert.Single(Read(Workbooks.SaveStrict(PathOf("sale.xlsx"), ("bids", Rows))).Bids));
        Refused("InvalidCell", () => Read(Workbooks.SaveStrict(PathOf("sale.xlsx"), ("bids", Header + "P|A|<c><f>1</f></c>"))));
    }

    [Fact]
    public void A_hidden_column_range_needs_no_width() =>
        Assert.Equal("P/A/5", Bids(ReadSheet("""<cols><col min="4" max="16384" hidden="1"/></cols>""" + $"\n{Header}P|A|#5")));

    [Fact]
    public void Text_that_is_named_like_a_workbook_is_read_as_text() => Assert.Equal("P/A/5", Bids(Read(Save("sale.xls", "Buyer\tItem\tBid\nP\tA\t5\n"))));

    [Theory]
    [InlineData("Lot|Buyer|Bid|Reserve\nA|P|#5|#9\n|Q|#6\nB|Q|#7", "A2:A3 D2:D4", "A//9 B//9 | P// Q// | P/A/5 Q/A/6 Q/B/7")]
    [InlineData("Lot|Buyer|Bid|Notes\n|||for staff\nA|P|#5|one\n|||two\n", "A1:A2 B1:B2 C1:C2 A3:A5 B3:B5 C3:C5", "A//0 | P// | P/A/5")]
    [InlineData("Spring sale\nLot|Buyer|Bid\nA|P|#5", "A1:C1", "A//0 | P// | P/A/5")]
    public void A_merged_cell_holds_for_each_of_its_rows(string rows, string ranges, string expected)
    {
        Assert.Equal(expected, Show(ReadSheet($"{rows}\n{Merges(ranges)}")));
        AssertWarnings();
    }

    [Fact]
    public void A_bid_that_is_merged_across_items_is_named()
    {
        Assert.Equal("P/A/5", Bids(ReadSheet($"Buyer|A|B\nP|#5\n{Merges("B2:C2")}", new() { Layout = TableLayout.Matrix })));
        AssertWarnings("row 2, column 'B'");
    }

    [Theory]
    [InlineData("""<row hidden="1"><c><v>1</v></c><c><v>2</v></c><c><v>5</v></c></row>""", "hidden", "1/2/5")]
    [InlineData("""<row hidden="true"><c><v>1</v></c><c><v>2</v></c><c><v>5</v></c></row>""", "hidden", "1/2/5")]
    [InlineData("P|A|#5@10", "struck through", "P/A/5")]
    [InlineData("P|A|#0.125@6", "'12.5%' is 0.125", "P/A/0.125")]
    [InlineData("P|A|#19.996@7", "'20.00' is 19.996", "P/A/19.996")]
    [InlineData("P|#46056@8|#5", "stored as a date", "P/2026-02-03/5")]
    [InlineData("P|#3@4|#5\nQ|#3@5|#6", "'A-03' and 'B-03'", "P/A-03/5 Q/B-03/6")]
    [InlineData("P|#3@4|#5\nQ|#3|#6", "'3' and 'A-03'", "P/A-03/5 Q/3/6")]
    [InlineData("P|#1.1@7|#5\nQ|#1.1|#6", "'1.1' and '1.10'", "P/1.10/5 Q/1.1/6")]
    [InlineData("P|#3@1|#5\nQ|#3|#6", "'003' and '3'", "P/003/5 Q/3/6")]
    public void What_a_sheet_shows_differently_is_named(string rows, string mention, string bids)
    {
        Assert.Equal(bids, Bids(ReadSheet(Header + rows)));
        AssertWarnings(mention);
    }

    [Theory]
    [InlineData("P|#3@4|#5.5@7\nQ|#3@4|#6", "P/A-03/5.5 Q/A-03/6")]
    [InlineData("P|#3@7|#5\nQ|#3|#6", "P/3/5 Q/3/6")]
    [InlineData("P|#46056@9|#5", "P/2026-02-03/5")]
    [InlineData("""P|A|#5|<c s="10"/>""" + "\n" + """||<c t="e"><f>1</f><v>#N/A</v></c>""" + "\n||<c><f>1</f><v>0</v></c>", "P/A/5")]
    public void A_sheet_that_shows_what_is_read_needs_no_warning(string rows, string bids)
    {
        Assert.Equal(bids, Bids(ReadSheet(Header + rows)));
        AssertWarnings();
    }

    [Theory]
    [InlineData("#3@4", "#3", "P/A-03/5")]
    [InlineData("#3", "#3@4", "P/3/5")]
    public void The_table_of_items_decides_how_a_number_is_shown(string listed, string bidOn, string bids)
    {
        Assert.Equal(bids, Bids(Read(Workbooks.Save(PathOf("sale.xlsx"), ("items", $"Item\n{listed}"), ("bids", $"{Header}P|{bidOn}|#5")))));
        AssertWarnings("read as one item");
    }

    private static string Merges(string ranges) =>
        $"<mergeCells>{string.Concat(ranges.Split(' ').Select(range => $"""<mergeCell ref="{range}"/>"""))}</mergeCells>";

    private AuctionInstance ReadSheet(string rows, MarketFileOptions? options = null) =>
        Read(Workbooks.Save(PathOf("sale.xlsx"), ("Sheet1", rows)), options);
}
