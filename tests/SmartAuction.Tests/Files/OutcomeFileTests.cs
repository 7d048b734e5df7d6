using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class OutcomeFileTests : FileTests
{
    [Fact]
    public void A_saved_outcome_comes_back_whole_and_valid()
    {
        for (int seed = 0; seed < 90; seed++)
        {
            ClearingOptions options = new() { CommissionRate = seed % 4 * 0.033m, NetReserve = seed % 5 == 0, TieBreakSeed = seed % 2 == 0 ? -seed : null, TimeLimitSeconds = 30.1 };
            AuctionOutcome outcome = ClearingHouse.Clear(RandomMarkets.Tiny(seed), (Mechanism)(seed % 3), options);
            OutcomeFile.Write(outcome, PathOf("outcome.json"), overwrite: true);
            AuctionOutcome back = OutcomeFile.Read(PathOf("outcome.json"));
            Assert.Equal(Claims(outcome), Claims(back));
            Assert.Equal(outcome.Trades, back.Trades);
            Assert.Equal(outcome.ItemPrices, back.ItemPrices);
            Assert.Equal(outcome.Winners.Bids, back.Winners.Bids);
            Assert.Empty(OutcomeVerifier.Verify(back).Violations);
        }
    }

    [Fact]
    public void Files_of_format_version_1_are_still_read()
    {
        AuctionOutcome outcome = OutcomeFile.Read(Fixture("outcome-v1.json"));
        Assert.Equal((ClearingStatus.Optimal, 1335.5m, 3585.5m, 8), (outcome.Status, outcome.Surplus, outcome.Revenue, outcome.TradeCount));
        Assert.Empty(OutcomeVerifier.Verify(outcome).Violations);
        Assert.Equal(Show(outcome.Instance), Show(Read(Fixture("outcome-v1.json"))));
        AuctionInstance market = Read(Fixture("market-v1.json"));
        Assert.Equal((4, 7, 0.5m), (market.ItemCount, market.Parameters!.Seed, market.Parameters.Shading));
        Assert.All(market.Bids, bid => Assert.NotNull(bid.Value));
    }

    [Theory]
    [InlineData("trades/0/buyer", "\"Bidder 4\"", "trades", "Bidder 4")]
    [InlineData("trades/0/buyer", "\"Bidder 6\"", "trades", "did not bid")]
    [InlineData("trades/0/price", "1", "trades", "Oak dresser")]
    [InlineData("surplus", "1335.51", "surplus", "1335.51")]
    [InlineData("revenue", "1", "revenue", "revenue")]
    [InlineData("commission", "0", "commission", "commission")]
    [InlineData("tradeCount", "7", "tradeCount", "trade count")]
    [InlineData("bound", "2000", "bound", "2000")]
    [InlineData("status", "\"Feasible\"", "status", "status")]
    [InlineData("options/tieBreakSeed", "3", "options", "options")]
    [InlineData("itemPrices/0/price", "999", "itemPrices", "itemPrices")]
    [InlineData("market/bids/15/bid", "1", "market", "market")]
    public void An_altered_claim_fails_the_check_which_names_it(string field, string value, string part, string mention)
    {
        AuctionOutcome outcome = OutcomeFile.Read(Alter(Fixture("outcome-v1.json"), field, value));
        Assert.Equal([part], outcome.AlteredParts);
        Assert.Contains(OutcomeVerifier.Verify(outcome).Violations, violation => violation.Contains(mention, StringComparison.Ordinal));
        Refused("InvalidOutcome", () => OutcomeFile.Write(outcome, PathOf("again.json")));
    }

    [Fact]
    public void A_trade_that_matches_no_bid_is_loaded_as_such() =>
        Assert.Equal(-1, OutcomeFile.Read(Alter(Fixture("outcome-v1.json"), "trades/0/buyer", "\"Nobody\"")).Winners.Bids[0]);

    [Fact]
    public void The_bound_of_an_unfinished_search_cannot_be_tightened()
    {
        AuctionOutcome greedy = ClearingHouse.Clear(Read(EstateSale), Mechanism.GSFP);
        Allocation cutOff = new(greedy.Winners, ClearingStatus.Feasible)
        {
            Bound = 5000,
            ItemPrices = [.. greedy.Instance.Items.Select(item => new ItemPrice(item.Item, 0))],
        };
        OutcomeFile.Write(Billing.Bill(greedy.Instance, Mechanism.PAB, greedy.Options, cutOff, Charges.Bids, 0), PathOf("outcome.json"));
        Assert.True(OutcomeVerifier.Verify(OutcomeFile.Read(PathOf("outcome.json"))).IsValid);
        AuctionOutcome altered = OutcomeFile.Read(Alter(PathOf("outcome.json"), "bound", "4999"));
        Assert.Contains("'bound'", Assert.Single(OutcomeVerifier.Verify(altered).Violations), StringComparison.Ordinal);
    }

    [Fact]
    public void Removing_the_digests_does_not_hide_a_change() =>
        Assert.False(OutcomeVerifier.Verify(OutcomeFile.Read(Alter(Fixture("outcome-v1.json"), "digests", "null"))).IsValid);

    [Fact]
    public void A_digest_is_of_the_documented_text()
    {
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData("7:surplus6:1335.5"u8)),
            (string?)JsonNode.Parse(File.ReadAllText(Fixture("outcome-v1.json")))!["digests"]!["surplus"]);
        string respelled = File.ReadAllText(Alter(Fixture("outcome-v1.json"), "surplus", "1.33550E3"));
        Assert.Empty(OutcomeFile.Read(Save("wide.json", respelled, Encoding.Unicode)).AlteredParts);
    }

    [Theory]
    [InlineData("formatVersion", "3", "UnsupportedVersion", "Update SmartAuction")]
    [InlineData("format", "\"Other\"", "InvalidFile", "not a saved market or outcome")]
    [InlineData("format", "\"SmartAuction.Market\"", "InvalidFile", "Import-AuctionInstance")]
    [InlineData("status", "\"0\"", "InvalidFile", "one of Optimal")]
    [InlineData("trades/1/price", "null", "InvalidFile", "trades, row 2: \"price\"")]
    [InlineData("surplus", "-7e28", "LimitExceeded", "surplus")]
    [InlineData("market/bids/0/bid", "[1]", "InvalidCell", "bids, row 1")]
    public void A_file_that_cannot_be_loaded_says_why(string field, string value, string errorId, string mention) =>
        Refused(errorId, () => OutcomeFile.Read(Alter(Fixture("outcome-v1.json"), field, value)), mention);

    [Fact]
    public void Json_is_checked_before_it_is_believed()
    {
        Refused("UnsupportedVersion", () => Read(Alter(Fixture("market-v1.json"), "formatVersion", "3")), "version 3");
        Refused("LimitExceeded", () => Read(Save("deep.json", new string('[', 100_000))), "32 levels");
        Refused("InvalidFile", () => Read(Save("twice.json", """{"format":"SmartAuction.Market","formatVersion":1,"bids":[],"bids":[]}""")), "twice");
        Assert.Equal("7//0 | P// | P/7/1.25", Show(Read(Save("rows.json", """[{"Bidder":"P","Lot":7,"Amount":1.250}]"""))));
    }

    [Fact]
    public void Trades_are_written_as_csv_and_the_accounts_as_sheets()
    {
        AuctionOutcome outcome = OutcomeFile.Read(Fixture("outcome-v1.json"));
        OutcomeFile.Write(outcome, PathOf("trades.csv"));
        Assert.Equal(
            ["Item,Seller,Buyer,Bid,Reserve,Price,Commission", "Oak dresser,Hillside Estate,Bidder 1,640.00,400.00,640.00,32.00"],
            File.ReadLines(PathOf("trades.csv")).Take(2));

        string book = PathOf("results.xlsx");
        OutcomeFile.Write(outcome, book);
        Assert.Equal(
            ["Trades", "Invoices", "Payouts", "Bid results", "Summary"],
            Workbooks.Part(book, "xl/workbook.xml").Descendants().Where(node => node.Name.LocalName == "sheet").Select(sheet =>
                sheet.Attribute("name")!.Value));
        decimal Sum(int sheet, int column) =>
            Workbooks.Rows(book, sheet).Skip(1).Sum(row => decimal.Parse(row.Split('|')[column], CultureInfo.InvariantCulture));
        Assert.Equal((3585.5m, 3585.5m, 3585.5m), (Sum(1, 5), Sum(2, 2), Sum(3, 3) + Sum(3, 4)));
        Assert.StartsWith("Bidder 5|Upright piano|850|BelowReserve|", Workbooks.Rows(book, 4)[16], StringComparison.Ordinal);
    }

    private static object Claims(AuctionOutcome outcome) =>
        (Show(outcome.Instance), outcome.Options, outcome.Mechanism, outcome.Status, outcome.TradeCount, outcome.Surplus, outcome.Revenue,
            outcome.Commission, outcome.Bound, outcome.Elapsed);
}
