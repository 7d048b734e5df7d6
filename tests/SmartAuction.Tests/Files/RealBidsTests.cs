using System.Globalization;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

public class RealBidsTests : FileTests
{
    [SkippableTheory]
    [InlineData(null, null, "149553.76/218223.16/628", "149553.76/218223.16/628", "149553.76/218223.16/628")]
    [InlineData(1, null, "149115.47/217385.87/627", "148928.95/216924.35/625", "146196.35/213118.75/616")]
    [InlineData(2, 500, "94329.78/135856.21/600", "94001.25/135427.68/599", "92897.31/133866.74/594")]
    public void The_eBay_bids_clear_to_their_known_totals(int? cap, int? budget, string pab, string gsfp, string parallel)
    {
        Skip.IfNot(Repository.HasShared);
        AuctionInstance market = Read(Path.Combine(Repository.Shared, "files", "ebay-bids.csv"), new()
        {
            Columns = new Dictionary<string, string> { ["Item"] = "auctionid", ["Buyer"] = "bidder", ["Reserve"] = "openbid" },
            OnDuplicate = DuplicateRule.Highest,
            DefaultCap = cap,
            DefaultBudget = budget,
        });
        Assert.Equal((628, 3388, 5177), (market.ItemCount, market.BuyerCount, market.BidCount));
        AssertWarnings("not read: 'bidderrate', 'price', 'auction_type'.", "-OnDuplicate Highest resolved");
        Assert.Equal([pab, gsfp, parallel], Totals(market));
    }

    // The totals were worked out apart from this library, PAB's by trying every allocation.
    [Fact]
    public void The_example_tells_the_mechanisms_apart_and_has_many_reasons_for_losing()
    {
        AuctionInstance market = Read(EstateSale);
        Assert.Equal(["1335.50/3585.50/8", "915.75/2465.75/6", "890.00/2840.00/7"], Totals(market));
        Assert.InRange(BidResults.Of(ClearingHouse.Clear(market)).Select(bid => bid.Result).Distinct().Count(), 6, 8);
    }

    private static string[] Totals(AuctionInstance market)
    {
        AuctionOutcome[] outcomes = [.. Enum.GetValues<Mechanism>().Except([Mechanism.Sequential])
            .Select(mechanism => ClearingHouse.Clear(market, mechanism))];
        Assert.Equal(ClearingStatus.Optimal, outcomes[0].Status);
        return Array.ConvertAll(outcomes, outcome => string.Create(CultureInfo.InvariantCulture, $"{outcome.Surplus}/{outcome.Revenue}/{outcome.TradeCount}"));
    }
}
