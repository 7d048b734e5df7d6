using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

/// <summary>Outcomes for tests: real ones under varied terms, and ones that claim whatever a file might.</summary>
internal static class Outcomes
{
    public const long NoBudget = MarketData.NoBudget;
    public const int NoCap = MarketData.NoCap;

    private static readonly decimal[] Rates = [0, 0.05m, 0.125m, 0.333333333m, 0.9m];

    /// <summary>The worked example of docs/proof.md. The optimum sells I1 to B2 and I2 and I3 to B1, for a surplus of 95.</summary>
    public static AuctionInstance Example { get; } = RandomMarkets.Assemble(
        "example", 0, [30, 40, 20], [120, NoBudget], [NoCap, 1], [(0, 0, 80), (0, 1, 70), (0, 2, 45), (1, 0, 70), (1, 1, 50)]);

    public static BidResultKind[] ResultsAtClose { get; } =
        [.. Enum.GetValues<BidResultKind>().Except([BidResultKind.Withdrawn, BidResultKind.Defaulted, BidResultKind.NotReoffered])];

    public static IEnumerable<AuctionOutcome> Tiny(Mechanism mechanism, int count) =>
        Enumerable.Range(0, count).Select(seed => ClearingHouse.Clear(RandomMarkets.Tiny(seed), mechanism, TermsFor(seed)));

    public static ClearingOptions TermsFor(int seed) =>
        new() { CommissionRate = Rates[seed % Rates.Length], NetReserve = seed % 2 == 1, TieBreakSeed = seed % 3 == 0 ? seed : null };

    public static decimal ReserveOf(AuctionOutcome outcome, AuctionBid bid) => outcome.Instance.Items.Single(item => item.Item == bid.Item).Reserve;

    public static bool MeetsReserve(AuctionOutcome outcome, AuctionBid bid) =>
        MeetsReserve(outcome.Instance, outcome.Options, bid, outcome.Instance.Items.Single(item => item.Item == bid.Item));

    public static bool MeetsReserve(AuctionInstance market, ClearingOptions terms, AuctionBid bid, AuctionItem item)
    {
        decimal rate = terms.NetReserve ? terms.CommissionRate : 0;
        decimal Nets(decimal total) => total - decimal.Round(total * rate, Math.Max(2, market.Data.Decimals), MidpointRounding.AwayFromZero);
        return Enumerable.Range(1, item.UnitsOffered).All(units => Nets(bid.Bid * units) >= item.Reserve * units);
    }

    /// <summary>A PAB outcome with the given winning bid for each item and the given prices, and totals to match.</summary>
    public static AuctionOutcome Pab(AuctionInstance market, int[] winners, decimal[] prices, ClearingOptions? options = null) =>
        Pab(market, new Winners(Array.FindAll(winners, bid => bid >= 0)), prices, options);

    public static AuctionOutcome Pab(AuctionInstance market, Winners winners, decimal[] prices, ClearingOptions? options = null)
    {
        ItemPrice[] itemPrices = [.. market.Items.Zip(prices, (item, price) => new ItemPrice(item.Item, price))];
        Allocation allocation = new(winners, ClearingStatus.Optimal) { ItemPrices = itemPrices };
        AuctionOutcome outcome = Billing.Bill(market, Mechanism.PAB, options ?? new ClearingOptions(), allocation, Charges.Bids, 0);
        return outcome.Claiming(claims => claims.Bound = outcome.Surplus);
    }

    public static AuctionOutcome Claiming(this AuctionOutcome outcome, Action<Claims> alter)
    {
        Claims claims = new(outcome);
        alter(claims);
        return new AuctionOutcome(outcome.Instance, claims.Options)
        {
            Mechanism = claims.Mechanism,
            Status = claims.Status,
            Trades = claims.Trades,
            TradeCount = claims.TradeCount,
            Surplus = claims.Surplus,
            Revenue = claims.Revenue,
            Commission = claims.Commission,
            Bound = claims.Bound,
            ItemPrices = claims.ItemPrices,
            AlteredParts = claims.AlteredParts,
            Winners = outcome.Winners,
            UnitCount = claims.UnitCount,
            IsFromFile = claims.IsFromFile,
            ArePaymentsProven = outcome.ArePaymentsProven,
        };
    }

    internal sealed class Claims(AuctionOutcome outcome)
    {
        public ClearingOptions Options { get; set; } = outcome.Options;

        public Mechanism Mechanism { get; set; } = outcome.Mechanism;

        public ClearingStatus Status { get; set; } = outcome.Status;

        public List<Trade> Trades { get; } = [.. outcome.Trades];

        public int TradeCount { get; set; } = outcome.TradeCount;

        public long UnitCount { get; set; } = outcome.UnitCount;

        public decimal Surplus { get; set; } = outcome.Surplus;

        public decimal Revenue { get; set; } = outcome.Revenue;

        public decimal Commission { get; set; } = outcome.Commission;

        public decimal? Bound { get; set; } = outcome.Bound;

        public List<ItemPrice> ItemPrices { get; } = [.. outcome.ItemPrices];

        public bool IsFromFile { get; set; }

        public List<string> AlteredParts { get; } = [];
    }
}
