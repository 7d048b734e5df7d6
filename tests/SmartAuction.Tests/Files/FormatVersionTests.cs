using System.Text.Json.Nodes;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;

namespace SmartAuction.Tests.Files;

public class FormatVersionTests : FileTests
{
    [Fact]
    public void What_uses_nothing_new_is_saved_as_version_1_was()
    {
        MarketFile.Write(Read(Fixture("market-v1.json")), PathOf("market.json"));
        OutcomeFile.Write(OutcomeFile.Read(Fixture("outcome-v1.json")), PathOf("outcome.json"));
        Assert.Equal(File.ReadAllLines(Fixture("market-v1.json")), File.ReadAllLines(PathOf("market.json")));
        Assert.Equal(File.ReadAllLines(Fixture("outcome-v1.json")), File.ReadAllLines(PathOf("outcome.json")));
    }

    [Theory]
    [InlineData("Value", "1", 1)]
    [InlineData("UnitsOffered", "1", 1)]
    [InlineData("UnitsOffered", "2", 2)]
    [InlineData("UnitsWanted", "2", 2)]
    [InlineData("BidGroup", "x", 2)]
    [InlineData("Time", "10:30", 2)]
    [InlineData("Description", "", 1)]
    [InlineData("Description", "Clock", 2)]
    [InlineData("Currency", "EUR", 2)]
    public void A_market_is_saved_in_the_oldest_version_that_holds_it(string header, string cell, int version)
    {
        AuctionInstance market = ReadText($"Buyer,Item,Bid,{header}\nP,A,5,{cell}\n");
        MarketFile.Write(market, PathOf("market.json"));
        MarketFile.Write(market, PathOf("sale"));
        OutcomeFile.Write(ClearingHouse.Clear(market, Mechanism.GSFP), PathOf("outcome.json"));
        Assert.Equal((version, version), (VersionOf("market.json"), VersionOf("outcome.json")));
        Assert.Equal(version == 2, File.ReadAllText(PathOf("sale/bids.csv")).Contains("format 2)", StringComparison.Ordinal));
    }

    [Fact]
    public void The_earliest_bid_alone_needs_version_2()
    {
        OutcomeFile.Write(ClearingHouse.Clear(Read(EstateSale), Mechanism.GSFP, new() { TieBreak = TieBreakRule.Earliest }), PathOf("o.json"));
        Assert.Equal(2, VersionOf("o.json"));
    }

    [Fact]
    public void A_newer_table_is_refused() =>
        Refused("UnsupportedVersion", () => ReadText("Buyer,Item,Bid,Bid (needs SmartAuction format 3)\nP,A,5,\n"), "Update SmartAuction");

    [Fact]
    public void Files_of_format_version_2_are_still_read()
    {
        AuctionOutcome outcome = OutcomeFile.Read(Fixture("outcome-v2.json"));
        Assert.Empty(OutcomeVerifier.Verify(outcome).Violations);
        Assert.Equal((TieBreakRule.Earliest, 12, 312m), (outcome.Options.TieBreak, outcome.Trades[0].Units, outcome.Trades[0].Total));
        foreach (string name in (string[])["outcome-v2.json", "market-v2.json", "market-v2.xlsx", "market-v2"])
        {
            Assert.Equal(Read(WineSale).Items, Read(Fixture(name)).Items);
            Assert.Equal(Read(WineSale).Bids, Read(Fixture(name)).Bids);
        }

        AssertWarnings();
    }

    [Fact]
    public void Details_of_format_version_2_are_still_read()
    {
        MarketData market = Read(Fixture("market-v2-details.json")).Data;
        Assert.Equal(("EUR", "Mantel clock", "mill@example.org"), (market.Currency, market.DescriptionOf(0), market.ContactOfSeller(0).Email));
    }

    [Theory]
    [InlineData("trades/0/units", "11", "trades")]
    [InlineData("trades/0/total", "1", "trades")]
    [InlineData("unitCount", "1", "unitCount")]
    [InlineData("options/tieBreak", "null", "options")]
    [InlineData("market/items/0/unitsOffered", "25", "market")]
    [InlineData("market/bids/3/unitsWanted", "17", "market")]
    [InlineData("market/bids/1/bidGroup", "\"other\"", "market")]
    [InlineData("market/bids/1/time", "\"2026-05-04T09:15:00.001\"", "market")]
    public void The_digests_cover_what_version_2_adds(string field, string value, string part) =>
        Assert.Equal([part], OutcomeFile.Read(Alter(Fixture("outcome-v2.json"), field, value)).AlteredParts);

    [Theory]
    [InlineData(Mechanism.PAB)]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    public void An_outcome_with_units_and_groups_comes_back_whole_and_valid(Mechanism mechanism)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            AuctionInstance drawn = RandomMarkets.WithUnitsOrGroups(seed);
            IEnumerable<AuctionBid> bids = drawn.Bids.Select(bid => bid with { Time = bid.Time?.AddYears(2025) });
            ClearingOptions terms = new() { CommissionRate = 0.03m, TieBreak = (TieBreakRule)(seed % 2) };
            AuctionOutcome outcome = ClearingHouse.Clear(MarketRows.Build(bids, drawn.Items, drawn.Buyers), mechanism, terms);
            OutcomeFile.Write(outcome, PathOf("outcome.json"), overwrite: true);
            AuctionOutcome back = OutcomeFile.Read(PathOf("outcome.json"));
            Assert.Equal((outcome.Options, outcome.UnitCount), (back.Options, back.UnitCount));
            Assert.Equal(outcome.Trades, back.Trades);
            Assert.True(outcome.Winners.SameAs(back.Winners));
            Assert.Empty(OutcomeVerifier.Verify(back).Violations);
        }
    }

    [Fact]
    public void The_tables_of_an_outcome_have_its_units()
    {
        AuctionOutcome outcome = OutcomeFile.Read(Fixture("outcome-v2.json"));
        OutcomeFile.Write(outcome, PathOf("trades.csv"));
        Assert.Equal(
            ["Item,Seller,Buyer,Bid,Reserve,Price,Commission,Units,Total", "Claret 2015,Hillside Cellar,Bidder 1,26.0,18.0,26.0,15.60,12,312.0"],
            File.ReadLines(PathOf("trades.csv")).Take(2));
        string book = PathOf("accounts.xlsx");
        OutcomeFile.Write(outcome, book);
        Assert.EndsWith("|Claret 2015; Oak wine rack|12; 1|13", Workbooks.Rows(book, 2)[1], StringComparison.Ordinal);
        Assert.EndsWith("|12|12", Workbooks.Rows(book, 4)[1], StringComparison.Ordinal);
        Assert.Equal(["TieBreak|Earliest", $"UnitCount|{outcome.UnitCount}"], Workbooks.Rows(book, 5).TakeLast(2));
    }

    private int VersionOf(string name) => (int)JsonNode.Parse(File.ReadAllText(PathOf(name)))!["formatVersion"]!;
}
