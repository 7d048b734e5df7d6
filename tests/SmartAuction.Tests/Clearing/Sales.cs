using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;

namespace SmartAuction.Tests.Clearing;

/// <summary>Small sales under every payment: seeded ones, and ones written out.</summary>
internal static class Sales
{
    public static IncrementScale Scale { get; } = new(new Dictionary<decimal, decimal> { [0] = 0.25m, [2] = 0, [3] = 1, [7.5m] = 2.5m });

    /// <summary>Every other one has units or groups.</summary>
    public static IEnumerable<AuctionOutcome> Tiny(Mechanism mechanism, PaymentRule payment, int count) => Enumerable.Range(0, count).Select(seed =>
    {
        AuctionInstance market = seed % 2 == 0 ? RandomMarkets.Tiny(seed / 2, maxItems: 5, maxBuyers: 4) : RandomMarkets.WithUnitsOrGroups(seed / 2, 3, 4, 3);
        ClearingOptions terms = Outcomes.TermsFor(seed / 12) with { Payment = payment, ThreadCount = 1 };
        terms = seed % 7 < 2 ? terms with { TieBreak = TieBreakRule.Earliest, TieBreakSeed = null } : terms;
        terms = payment == PaymentRule.SecondPrice && seed % 11 > 2 ? terms with { Increment = Scale } : terms;
        return ClearingHouse.Clear(market, mechanism, terms);
    });

    /// <summary>One item, and a bid on it from each of some buyers without limits.</summary>
    public static AuctionInstance OneItem(long reserve, params long[] bids) => RandomMarkets.Assemble(
        "one-item",
        0,
        [reserve],
        [.. bids.Select(_ => Outcomes.NoBudget)],
        [.. bids.Select(_ => Outcomes.NoCap)],
        [.. bids.Select((amount, buyer) => (buyer, 0, amount))]);

    /// <summary>B1 has a budget of 10 and makes these bids. B2 bids 2 and 3. There are no reserves.</summary>
    public static AuctionInstance TwoItems(long first, long second) => RandomMarkets.Assemble(
        "two-items", 0, [0, 0], [10, Outcomes.NoBudget], [Outcomes.NoCap, Outcomes.NoCap], [(0, 0, first), (0, 1, second), (1, 0, 2), (1, 1, 3)]);

    public static ClearingOptions SecondPrice(decimal step) => new() { Payment = PaymentRule.SecondPrice, Increment = new(step) };

    public static int[] UnitsOfBids(this AuctionOutcome outcome) =>
        [.. outcome.Instance.Bids.Select(bid => outcome.TradeOf(bid)?.Units ?? 0)];

    public static Trade? TradeOf(this AuctionOutcome outcome, AuctionBid bid) =>
        outcome.Trades.SingleOrDefault(trade => (trade.Item, trade.Buyer) == (bid.Item, bid.Buyer));

    /// <summary>Shows every allocation that the sale's terms allow.</summary>
    public static void Visit(AuctionInstance market, ClearingOptions terms, Action<Totals, int[]> show) =>
        BruteForce.Visit(market, (bid, item) => Outcomes.MeetsReserve(market, terms, bid, item), show);
}
