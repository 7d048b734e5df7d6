using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class WorkbookTests : FileTests
{
    private const string OneBid = "Buyer|Item|Bid\nP|A|#1";

    [Fact]
    public void One_table_is_read_with_formula_results_and_numeric_ids() => Assert.Equal(
        "1638893549//0 007//0 | 12// P// | 12/1638893549/0.3 12/007/1.125 P/007/1250.5",
        Show(ReadBook(("Notes", "Read me"), ("Sheet1", """
            Spring sale

            |Bidder|Lot|Amount|Budget|Check
            |#12|#1.638893549E9|<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>||<c t="e"><v>#N/A</v></c>
            |#12|<c s="1"><v>7</v></c>|#1.125|<c t="str"><f>""</f><v></v></c>
            |P|007|1.250,50 €
            """))));

    [Fact]
    public void Three_sheets_are_found_by_name_in_any_order() => Assert.Equal(
        "A/S/2 | P/9/1 | P/A/1",
        Show(ReadBook(("BIDS", OneBid), ("Buyers ", "Buyer|Budget|Cap\nP|#9|#1"), ("items", "Item|Seller|Reserve\nA|S|#2"))));

    [Fact]
    public void A_workbook_saved_by_a_spreadsheet_program_gives_the_example() =>
        Assert.Equal(Show(Read(EstateSale)), Show(Read(Fixture("estate-sale-libreoffice.xlsx"))));

    [Fact]
    public void A_grid_may_have_tables_of_items_and_buyers_beside_it() => Assert.Equal(
        "2//1 1//0 | P// | P/1/5 P/2/6",
        Show(Read(Book(("Lots", "Lot|Reserve\n#2|#1\n#1"), ("Grid", "|#1|#2\nP|#5|#6")), new() { Layout = TableLayout.Matrix })));

    [Fact]
    public void Several_sheets_of_bids_need_a_choice()
    {
        string path = Book(("May", OneBid), ("June", "Buyer|Item|Bid\nQ|B|#2"));
        Refused("AmbiguousTable", () => Read(path), "'May', 'June'", "-Sheet");
        Assert.Equal("Q", Read(path, new() { Sheet = "june" }).Buyers[0].Buyer);
        Refused("MissingTable", () => Read(path, new() { Sheet = "July" }), "'May', 'June'");
    }

    [Theory]
    [InlineData("Buyer|Budget\nP|#1", "name it 'buyers'")]
    [InlineData(OneBid, "move them")]
    public void A_sheet_that_matters_is_not_passed_over_silently(string rows, string mention)
    {
        ReadBook(("bids", OneBid), ("More", rows));
        Assert.Contains(mention, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""<c t="e"><f>1/0</f><v>#DIV/0!</v></c>""", "InvalidCell", "'#DIV/0!'")]
    [InlineData("<c><f>B1*2</f></c>", "InvalidCell", "result was not saved")]
    [InlineData("<c><f>B1*2</f><v></v></c>", "InvalidCell", "result was not saved")]
    [InlineData("<c><f>B1*2</f><v/></c>", "InvalidCell", "result was not saved")]
    [InlineData("""<c t="b"><v>1</v></c>""", "InvalidAmount", "'True'")]
    [InlineData("""<c t="d"><v>2024-05-01</v></c>""", "InvalidAmount", "'2024-05-01'")]
    [InlineData("#0.33333333333333331", "LimitExceeded", "9 decimal places")]
    public void A_budget_without_a_good_value_is_never_taken_for_no_limit(string cell, string errorId, string mention) => Refused(
        errorId,
        () => ReadBook(("Sale", $"""Buyer|Item|Bid|Budget{"\n"}P|A|#1|{cell}""")),
        "sheet 'Sale', row 2, column 'Budget'",
        mention);

    [Fact]
    public void Currencies_in_number_formats_must_agree() => Refused(
        "MixedCurrency",
        () => ReadBook(("Sale", $"""Buyer|Item|Bid|Budget{"\n"}P|A|<c s="2"><v>1</v></c>|<c s="3"><v>5</v></c>""")),
        "€",
        "£");

    [Theory]
    [InlineData("""<row r="2000000000"><c><v>1</v></c></row>""")]
    [InlineData("""<row r="3"><c r="ZZZZZZ3"><v>1</v></c></row>""")]
    [InlineData("""<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>""")]
    public void A_sheet_past_the_limits_is_refused(string row) => Refused("LimitExceeded", () => ReadBook(("bids", $"{OneBid}\n{row}")));

    [Fact]
    public void A_small_file_that_unpacks_to_a_large_one_is_refused() =>
        Refused("LimitExceeded", () => ReadBook(("bids", new string('x', 20_000_000))), "unpacks");

    [Fact]
    public void Other_files_are_refused_with_a_way_out()
    {
        Refused("InvalidFile", () => Read(Save("text.xlsx", "Buyer,Item,Bid\n")), "save it");
        File.WriteAllBytes(PathOf("old.xls"), [0xD0, 0xCF, 0x11, 0xE0, 0xA1]);
        Refused("UnsupportedFormat", () => Read(PathOf("old.xls")), "Save it as .xlsx");
    }

    private string Book(params (string, string)[] sheets) => Workbooks.Save(PathOf("sale.xlsx"), sheets);

    private AuctionInstance ReadBook(params (string, string)[] sheets) => Read(Book(sheets));
}
