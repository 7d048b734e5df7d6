using SmartAuction.Baselines;
using SmartAuction.Markets;
using SmartAuction.Tests.Files;

namespace SmartAuction.Tests.Markets;

public class MarketEditTests : FileTests
{
    private const string Sale = """
        Buyer,Item,Bid,Seller,Reserve,Budget,Or,BidGroupCap,Time,Title,Email,Seller email
        P,A,$5,S,1,20,x,2,9:00,Clock,p@example.org,s@example.org
        P,B,$6,T,2,,x,,9:30,Rug,,t@example.org
        Q,A,$7,,,,,,10:00,,,
        """;

    [Fact]
    public void An_edit_is_the_same_as_changing_the_lists_of_rows()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            Random random = new(seed);
            AuctionInstance market = RandomMarkets.WithUnitsOrGroups(seed);
            bool Sometimes<T>(T row) => random.Next(4) == 0;
            MarketChanges changes = new()
            {
                RemoveBuyers = [.. market.Buyers.Where(Sometimes).Select(buyer => buyer.Buyer)],
                RemoveItems = [.. market.Items.Where(Sometimes).Select(item => item.Item)],
                RemoveBids = [.. market.Bids.Where(Sometimes).Select(bid => (bid.Buyer, bid.Item))],
            };
            List<AuctionItem> items = [.. market.Items.Where(item => !changes.RemoveItems.Contains(item.Item))];
            List<AuctionBuyer> buyers = [.. market.Buyers.Where(buyer => !changes.RemoveBuyers.Contains(buyer.Buyer))];
            List<AuctionBid> bids = [.. market.Bids.Where(bid => !changes.RemoveBids.Contains((bid.Buyer, bid.Item))
                && items.Exists(item => item.Item == bid.Item) && buyers.Exists(buyer => buyer.Buyer == bid.Buyer))];
            changes = changes with
            {
                Items = Change(items, item => item with { Reserve = 0.25m, UnitsOffered = 1, Seller = "" }, new("new", "S", 1), random),
                Buyers = Change(buyers, buyer => buyer with { Budget = null, Cap = 3 }, new("late", 9, null), random),
                Bids = Change(bids, Revised, new("late", "new", 4), random).ConvertAll(bid => bid with { Time = null }),
            };

            AuctionInstance edited = MarketRows.Edit(market, changes);
            Assert.Equal(market.Name, edited.Name);
            Assert.Equal(items, edited.Items);
            Assert.Equal(buyers, edited.Buyers);
            Assert.Equal(bids, edited.Bids);
        }
    }

    [Fact]
    public void Details_times_and_the_currency_are_kept()
    {
        AuctionInstance market = ReadText(Sale);
        AuctionInstance edited = MarketRows.Edit(market, new()
        {
            RemoveBuyers = ["q"],
            Items = [market.Items[0] with { Seller = "T" }],
            Buyers = [new("p", 30, null)],
            Bids = [new("P", "B", 9) { BidGroup = "X", BidGroupCap = 1 }],
            Sellers = [new("T") { Details = new([new("Name", "Old Mill")]) }],
        });
        Assert.Equal("A/T/1 B/T/2 | P/30/ | P/A/5 P/B/9", Show(edited));
        Assert.Equal(("sale", "$", "Title: Clock"), (edited.Name, edited.Currency, edited.Items[0].Details.ToString()));
        Assert.Equal(market.Buyers[0].Details, edited.Buyers[0].Details);
        Assert.Equal("Seller email: t@example.org; Name: Old Mill", Assert.Single(edited.Sellers).Details.ToString());
        Assert.Equal(market.Bids.Take(2).Select(bid => (bid.Time, (int?)1)), edited.Bids.Select(bid => (bid.Time, bid.BidGroupCap)));
    }

    [Fact]
    public void What_is_unknown_or_invalid_is_refused()
    {
        AuctionInstance market = ReadText(Sale);
        void Refuses(string errorId, MarketChanges changes, string mention) => Refused(errorId, () => MarketRows.Edit(market, changes), mention);
        Refuses("IdNotFound", new() { RemoveBuyers = ["P", "Z"] }, "no buyer 'Z'");
        Refuses("IdNotFound", new() { RemoveItems = ["*"] }, "no item '*'");
        Refuses("IdNotFound", new() { RemoveBids = [("Q", "B")] }, "no bid by 'Q' on 'B'");
        Refuses("UnknownBuyer", new() { Bids = [new("Z", "A", 1)] }, "-Buyer");
        Refuses("UnknownItem", new() { RemoveItems = ["A"], Bids = [new("P", "A", 1)] }, "-Item");
        Refuses("DuplicateBid", new() { Bids = [new("P", "A", 1), new("P", "A", 2)] }, "bids, row 2");
        Refuses("MixedCurrency", new() { Bids = [new("P", "A", 1) { Currency = "EUR" }] }, "sale is in $");
        Refuses("InvalidTime", new() { Bids = [new("P", "A", 1) { Time = new DateTime(2026, 5, 1) }] }, "only some times have a date");
    }

    [Fact]
    public void Times_that_could_not_be_read_still_count() =>
        Assert.NotNull(MarketRows.Edit(ReadText("Buyer,Item,Bid,Time\nP,A,5,5/1/2026\n"), new()).Data.UnreadableTime);

    private static AuctionBid Revised(AuctionBid bid) => bid with { Bid = 3, UnitsWanted = 2, BidGroup = null, BidGroupCap = null };

    // Changes some rows in place and adds one, and gives those rows.
    private static List<T> Change<T>(List<T> rows, Func<T, T> change, T added, Random random)
    {
        List<T> changed = [];
        foreach (int index in Enumerable.Range(0, rows.Count).Where(_ => random.Next(3) == 0))
        {
            rows[index] = change(rows[index]);
            changed.Add(rows[index]);
        }

        rows.Add(added);
        return [added, .. changed];
    }
}
