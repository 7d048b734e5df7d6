using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Accounts;

/// <summary>Seeded small sales under every mechanism and payment, each amended up to three times.</summary>
internal static class AmendedSales
{
    private static readonly decimal[] Premiums = [0, 0.15m, 0.333333333m];

    public static IReadOnlyList<Step> Steps { get; } =
    [
        .. from mechanism in Enum.GetValues<Mechanism>()
           from payment in Enum.GetValues<PaymentRule>()
           where payment != PaymentRule.Vcg || mechanism == Mechanism.PAB
           from sale in Sales.Tiny(mechanism, payment, 240).Index()
           from step in Amend(sale.Item, sale.Index)
           select step,
    ];

    private static IEnumerable<Step> Amend(AuctionOutcome sale, int seed)
    {
        Random random = new(seed);
        AuctionOutcome before = ClearingHouse.Clear(sale.Instance, sale.Mechanism, sale.Options with { PremiumRate = Premiums[seed % 3] });
        for (int round = 0; round < 3 && before.TradeCount > 0; round++)
        {
            string[] Draw(IEnumerable<string> ids, double share) =>
                [.. ids.Except(before.Amendments.Select(amendment => amendment.Id)).Where(_ => random.NextDouble() < share)];
            string[] items = Draw(sale.Instance.Items.Select(item => item.Item), 0.12);
            string winner = before.Trades[random.Next(before.TradeCount)].Buyer;
            string[] buyers = items.Length > 0 && random.Next(2) == 0 ? [] : [.. Draw(sale.Instance.Buyers.Select(buyer => buyer.Buyer), 0.1), winner];
            bool reoffer = random.Next(5) > 0;
            AuctionOutcome after = OutcomeAmender.Amend(before, items, buyers, reoffer);
            yield return new Step(before, items, buyers, reoffer, after);
            before = after;
        }
    }

    internal sealed record Step(AuctionOutcome Before, string[] Items, string[] Buyers, bool Reoffer, AuctionOutcome After)
    {
        public Trade[] Standing => [.. Before.Trades.Where(trade => !Items.Contains(trade.Item) && !Buyers.Contains(trade.Buyer))];

        public int FreedOf(string item) =>
            Items.Contains(item) ? 0 : Before.Trades.Where(trade => trade.Item == item && Buyers.Contains(trade.Buyer)).Sum(trade => trade.Units);

        /// <summary>The tests' items and buyers never share an id.</summary>
        public bool IsOut(string id) => After.Amendments.Any(amendment => amendment.Id == id);
    }
}
