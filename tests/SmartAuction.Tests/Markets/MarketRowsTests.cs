using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Markets;

public class MarketRowsTests
{
    private readonly List<string> _warnings = [];

    [Fact]
    public void Index_order_is_that_of_the_tables_or_else_of_the_bids()
    {
        AuctionInstance market = MarketRows.Build([new("Q", "A", 1.50m), new(" P ", "B", 2)], [new("B", "T", 0), new("C", "", 0), new("A", "T", 1)]);
        Assert.Equal(["B", "C", "A"], market.Items.Select(item => item.Item));
        Assert.Equal(["Q", "P"], market.Buyers.Select(buyer => buyer.Buyer));
        Assert.Equal([0, 1, 0], market.Data.ItemSeller);
        Assert.Equal((1, 15L), (market.Data.Decimals, market.Data.BidAmount[0]));
    }

    [Fact]
    public void Spellings_that_differ_in_case_are_one_id_unless_listed_or_told_otherwise()
    {
        AuctionBid[] bids = [new("école", "A", 1), new("ÉCOLE", "B", 1)];
        Assert.Equal("école", Assert.Single(MarketRows.Build(bids, options: new() { OnWarning = _warnings.Add }).Buyers).Buyer);
        Assert.Contains("'école' and 'ÉCOLE'", Assert.Single(_warnings), StringComparison.Ordinal);
        Assert.Equal(2, MarketRows.Build(bids, options: new() { CaseSensitive = true }).BuyerCount);

        AuctionBuyer[] both = [new("école", 1, null), new("ÉCOLE", 2, null)];
        Assert.Equal(bids, MarketRows.Build(bids, buyers: both).Bids);
        Assert.Contains("could be 'école' or 'ÉCOLE'", Assert.Throws<InvalidMarketException>(() => MarketRows.Build([new("École", "A", 1)], buyers: both)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Caf\u00E9\u00A0One")]
    [InlineData("Cafe\u0301 One")]
    public void Spellings_that_look_the_same_are_one_id(string spelling)
    {
        AuctionInstance market = MarketRows.Build([new(spelling, "A", 1)], buyers: [new("Caf\u00E9 One", 5, null)], options: new() { OnWarning = _warnings.Add });
        Assert.Equal("Caf\u00E9 One", market.Bids[0].Buyer);
        Assert.Single(_warnings);
    }

    [Theory]
    [InlineData(DuplicateRule.Highest)]
    [InlineData(DuplicateRule.Last)]
    public void Duplicates_are_resolved_as_grouping_the_rows_would(DuplicateRule rule)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            Random random = new(seed);
            AuctionBid[] bids = [.. Enumerable.Range(0, 20).Select(_ => new AuctionBid($"B{random.Next(4)}", $"I{random.Next(4)}", random.Next(30) / 4m, random.Next(9) == 0 ? random.Next(9) : null))];
            AuctionItem[] items = [.. Enumerable.Range(0, 8).Select(row => new AuctionItem($"I{row % 4}", "", random.Next(5)))];
            AuctionInstance market = MarketRows.Build(bids, items, options: new() { OnDuplicate = rule, OnWarning = _warnings.Add });
            Assert.Equal(bids.GroupBy(bid => (bid.Buyer, bid.Item)).Select(same => rule == DuplicateRule.Last ? same.Last() : same.MaxBy(bid => bid.Bid)), market.Bids);
            Assert.Equal(items.GroupBy(item => item.Item).Select(same => rule == DuplicateRule.Last ? same.Last() : same.MaxBy(item => item.Reserve)), market.Items);
            Assert.Equal(market.Bids.Any(bid => bid.Value is not null), market.Data.BidValue is not null);
            Assert.Contains($"{bids.Length - market.BidCount} repeated bids", _warnings[seed], StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_bid_that_was_replaced_does_not_set_the_unit() =>
        Assert.Equal(0, MarketRows.Build([new("P", "A", 0.001m), new("P", "A", 2)], options: new() { OnDuplicate = DuplicateRule.Last }).Data.Decimals);

    [Fact]
    public void Faults_are_thrown_together()
    {
        InvalidMarketException fault = Assert.Throws<InvalidMarketException>(() => MarketRows.Build(
            [new("P", "A", -1), new("", "A", 1), new("P", "B", decimal.MaxValue), new("P", "C", 1e-10m)],
            buyers: [new("P", null, -1)]));
        Assert.Equal(["InvalidCap", "InvalidAmount", "MissingField", "LimitExceeded", "LimitExceeded"], fault.Faults.Select(each => each.ErrorId));
        Assert.Equal("InvalidOption", Assert.Throws<AuctionException>(() => MarketRows.Build([], options: new() { DefaultBudget = -1 })).ErrorId);
    }

    [Fact]
    public void The_spelling_index_agrees_with_a_dictionary()
    {
        Random random = new(1);
        SpellingIndex index = new();
        Dictionary<string, int> expected = [];
        for (int step = 0; step < 100_000; step++)
        {
            string text = new(random.GetItems(['a', 'b', '\0'], random.Next(1, 20)));
            byte[] spelling = Encoding.UTF8.GetBytes(text);
            Assert.Equal(expected.GetValueOrDefault(text, SpellingIndex.Absent), index.Find(spelling));
            if (expected.TryAdd(text, step))
            {
                index.Add(spelling, step);
            }
        }
    }
}
