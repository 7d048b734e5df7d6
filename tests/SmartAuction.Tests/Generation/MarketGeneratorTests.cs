using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Generation;

public class MarketGeneratorTests
{
    private static readonly GeneratorParameters Sample = new() { ItemCount = 200, Seed = 1 };

    public static TheoryData<GeneratorParameters, string, string> Refused => new()
    {
        { Sample with { ItemCount = 0 }, "InvalidOption", "ItemCount is 0" },
        { Sample with { BuyerRatio = 0 }, "InvalidOption", "BuyerRatio is 0" },
        { Sample with { BudgetRatio = 30 }, "InvalidOption", "BudgetRatio is 30" },
        { Sample with { ReserveScale = -1 }, "InvalidOption", "ReserveScale is -1" },
        { Sample with { MarginScale = 1_000_001 }, "InvalidOption", "MarginScale is 1000001" },
        { Sample with { InterestMean = -0.5m }, "InvalidOption", "InterestMean is -0.5" },
        { Sample with { Shading = 1.1m }, "InvalidOption", "Shading is 1.1" },
        { Sample with { ItemCount = int.MaxValue }, "LimitExceeded", "2,147,483,647 items" },
        { Sample with { BuyerRatio = decimal.MaxValue }, "LimitExceeded", " buyers" },
        { Sample with { ItemCount = 20_000_000 }, "LimitExceeded", "100,000,000 bids" },
        { Sample with { ItemCount = 10_000, InterestMean = decimal.MaxValue }, "LimitExceeded", "100,000,000 bids" },
    };

    // A failure here means that published studies can no longer be regenerated. Mend the code, never these values.
    [Fact]
    public void Sample_markets_never_change()
    {
        GeneratorParameters[] samples =
        [
            Sample,
            new() { ItemCount = 2000, BuyerRatio = 3, BudgetRatio = 0.1m, ReserveScale = 0.5m, MarginScale = 4, InterestMean = 10, Shading = 0.85m, Seed = 10 },
            new() { ItemCount = 300, BuyerRatio = 0.25m, BudgetRatio = 0.01m, ReserveScale = 1_000_000, MarginScale = 1_000_000, InterestMean = 150, Seed = -7 },
        ];

        Assert.Equal("8782E3CEC085 BA4A602D9C64 6B29BC31CA0D", string.Join(' ', samples.Select(parameters => Digest(MarketGenerator.Generate(parameters)))));
    }

    [Fact]
    public void Trailing_zeros_change_nothing()
    {
        AuctionInstance plain = MarketGenerator.Generate(Sample with { BudgetRatio = 0.1m, InterestMean = 10 });
        AuctionInstance padded = MarketGenerator.Generate(Sample with { BudgetRatio = 0.1000000000000000000000m, InterestMean = 10.0m, Shading = 1.00m });

        Assert.Equal("n200-t1-b0.1-r1-m2-i10-a1-s1", padded.Name);
        Assert.Equal(Digest(plain), Digest(padded));
    }

    [Fact]
    public void Shading_changes_the_bids_alone_and_rounds_down_exactly()
    {
        AuctionInstance truthful = MarketGenerator.Generate(Sample with { MarginScale = 100 });
        AuctionInstance shaded = MarketGenerator.Generate(Sample with { MarginScale = 100, Shading = 0.29m });
        Dictionary<string, long> reserves = truthful.Items.ToDictionary(item => item.Item, item => (long)item.Reserve);

        Assert.Equal(truthful.Items, shaded.Items);
        Assert.Equal(truthful.Buyers, shaded.Buyers);
        Assert.Contains(truthful.Bids, bid => bid.Value - reserves[bid.Item] == 100);
        Assert.Equal(truthful.Bids.Select(bid => bid with { Bid = reserves[bid.Item] + (((long)bid.Bid - reserves[bid.Item]) * 29 / 100) }), shaded.Bids);
    }

    [Fact]
    public void Any_other_parameter_gives_an_unrelated_market()
    {
        GeneratorParameters[] all =
        [
            Sample, Sample with { Seed = 2 }, Sample with { ItemCount = 201 }, Sample with { BuyerRatio = 2 }, Sample with { BudgetRatio = 0.7m },
            Sample with { ReserveScale = 2 }, Sample with { MarginScale = 1 }, Sample with { InterestMean = 6 },
        ];

        Assert.Distinct(all.Select(parameters => string.Concat(MarketGenerator.Generate(parameters).Data.Cap.Take(30))));
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(3, 0)]
    [InlineData(40, 1e9)]
    [InlineData(500, 5)]
    public void Each_buyer_bids_on_distinct_items_and_no_fewer_than_their_cap(int items, double interest)
    {
        AuctionInstance market = MarketGenerator.Generate(Sample with { ItemCount = items, BuyerRatio = 3, InterestMean = (decimal)interest });
        ILookup<string, AuctionBid> bids = market.Bids.ToLookup(bid => bid.Buyer);

        Assert.Equal(3 * items, market.BuyerCount);
        Assert.Distinct(market.Bids.Select(bid => (bid.Buyer, bid.Item)));
        Assert.All(market.Buyers, buyer => Assert.InRange(bids[buyer.Buyer].Count(), Math.Min(buyer.Cap!.Value, items), items));
        Assert.All(market.Items.CountBy(item => item.Seller), seller => Assert.InRange(seller.Value, 1, 5));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Budgets_run_from_the_favourite_reserve_to_the_whole_wish_list(int ratio)
    {
        AuctionInstance market = MarketGenerator.Generate(Sample with { BudgetRatio = ratio, MarginScale = 1 });
        Dictionary<string, decimal> reserves = market.Items.ToDictionary(item => item.Item, item => item.Reserve);
        ILookup<string, AuctionBid> viable = market.Bids.Where(bid => bid.Value > reserves[bid.Item]).OrderByDescending(bid => bid.Value).ToLookup(bid => bid.Buyer);

        Assert.Contains(market.Buyers, buyer => !viable.Contains(buyer.Buyer));
        Assert.All(market.Buyers, buyer => Assert.Equal(
            ratio == 0 ? viable[buyer.Buyer].Take(1).Sum(bid => reserves[bid.Item]) : viable[buyer.Buyer].Take(buyer.Cap!.Value).Sum(bid => bid.Value),
            buyer.Budget));
    }

    [Fact]
    public void Means_follow_the_equations()
    {
        MarketData market = MarketGenerator.Generate(Sample with { ItemCount = 50_000, ReserveScale = 1000, MarginScale = 1000, InterestMean = 12 }).Data;
        double lognormalMean = Math.Exp(0.125);

        Assert.Equal(10_000 * lognormalMean, market.Reserve.Average(), 100.0);
        Assert.Equal(1000 * Math.Pow(lognormalMean, 3), market.BidAmount.Select((bid, index) => bid - market.Reserve[market.BidItem[index]]).Average(), 20.0);
        Assert.Equal(2.5, market.Cap.Average(), 0.02);
        Assert.Equal(12, (double)market.BidCount / market.BuyerCount, 0.06);
        Assert.Equal(3, (double)market.ItemCount / market.SellerIds.Count, 0.05);
        Assert.Equal(25_000, market.BidItem.Average(), 100.0);
    }

    [Theory]
    [MemberData(nameof(Refused))]
    public void Bad_parameters_are_refused_before_anything_is_allocated(GeneratorParameters parameters, string errorId, string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AuctionException fault = Assert.Throws<AuctionException>(() => MarketGenerator.Generate(parameters));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
        Assert.Equal(errorId, fault.ErrorId);
        Assert.Contains(text, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancellation_abandons_the_market() =>
        Assert.Throws<OperationCanceledException>(() => MarketGenerator.Generate(Sample, new CancellationToken(canceled: true)));

    private static string Digest(AuctionInstance market)
    {
        IEnumerable<FormattableString> rows = market.Items.Select(FormattableString (item) => $"{item.Item},{item.Seller},{item.Reserve}")
            .Concat(market.Buyers.Select(FormattableString (buyer) => $"{buyer.Buyer},{buyer.Budget},{buyer.Cap}"))
            .Concat(market.Bids.Select(FormattableString (bid) => $"{bid.Buyer},{bid.Item},{bid.Bid},{bid.Value}"));
        string text = string.Join('\n', rows.Select(row => row.ToString(CultureInfo.InvariantCulture)));
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];
    }
}
