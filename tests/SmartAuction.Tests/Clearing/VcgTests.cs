using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing;

public class VcgTests
{
    private static readonly ClearingOptions Vcg = new() { Payment = PaymentRule.Vcg };

    [Fact]
    public void A_buyer_pays_what_the_others_lose() => Assert.Equal(
        [("I1", "B1", 2m), ("I2", "B2", 0m)],
        ClearingHouse.Clear(Sales.TwoItems(10, 9), options: Vcg).Trades.Select(trade => (trade.Item, trade.Buyer, trade.Price)));

    [Fact]
    public void A_payment_is_spread_in_proportion_to_surplus() => Assert.Equal(
        [("I1", "B1", 2.78m), ("I2", "B1", 2.22m)],
        ClearingHouse.Clear(Sales.TwoItems(5, 4), options: Vcg).Trades.Select(trade => (trade.Item, trade.Buyer, trade.Price)));

    [Fact]
    public void Payments_equal_brute_force() => Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.Vcg, 4000), outcome =>
    {
        AuctionInstance market = outcome.Instance;
        decimal coin = Money.ToDecimal(1L, Math.Max(2, market.Data.Decimals));
        LiteralPayments rule = new(market, outcome.Options);
        decimal FloorOf(Trade trade) => trade.Units * rule.FloorOf(market.Bids.Index().First(bid => bid.Item.Item == trade.Item).Index);
        Dictionary<string, decimal> without = BestWithoutEachBuyer(outcome);

        Assert.True(outcome.ArePaymentsProven);
        Assert.Equal(ClearingHouse.Clear(market, options: outcome.Options with { Payment = default }).UnitsOfBids(), outcome.UnitsOfBids());
        foreach (IGrouping<string, Trade> trades in outcome.Trades.GroupBy(trade => trade.Buyer))
        {
            decimal due = trades.Sum(trade => trade.Bid * trade.Units) - (outcome.Surplus - without[trades.Key]);
            Assert.Equal(Math.Max(due, trades.Sum(FloorOf)), trades.Sum(trade => trade.Total));
            Assert.All(trades, trade => Assert.InRange(trade.Total, FloorOf(trade), trade.Bid * trade.Units));
            Assert.All(trades, trade => Assert.InRange(trade.Price - (trade.Total / trade.Units), -coin / 2, coin / 2));

            Trade[] free = [.. trades.Where(trade => trade.Total > FloorOf(trade))];
            decimal share = free.Length == 0 ? 0 : free.Sum(PaidAboveReserve) / free.Sum(SurplusOf);
            Assert.All(free, trade => Assert.InRange(PaidAboveReserve(trade) - (share * SurplusOf(trade)), -2 * coin, 2 * coin));
        }
    });

    [Fact]
    public void With_no_time_left_prices_are_unproven_and_err_for_the_buyer()
    {
        int aboveReserve = 0;
        Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.Vcg, 1000).Where(proven => proven.TradeCount > 0), proven =>
        {
            ClearingTask task = ClearingTask.For(proven.Instance.Data, proven.Options, default);
            Allocation allocation = new(proven.Winners, proven.Status) { Bound = proven.Bound, ItemPrices = proven.ItemPrices };
            Deadline passed = new(0, 0, default);
            passed.PassNow();

            Charges charges = new VcgPayments(task, allocation, passed).Charge(threads: 1, progress: null);
            AuctionOutcome late = Billing.Bill(proven.Instance, Mechanism.PAB, proven.Options, allocation, charges, 0);

            Assert.False(late.ArePaymentsProven);
            Assert.All(Settlement.ByBuyer(late).Zip(Settlement.ByBuyer(proven)), each => Assert.True(each.First.Payment <= each.Second.Payment));
            aboveReserve += proven.Options.NetReserve ? 0 : late.Trades.Count(trade => trade.Price > trade.Reserve);
        });
        Assert.True(aboveReserve > 100);
    }

    private static decimal PaidAboveReserve(Trade trade) => trade.Total - (trade.Reserve * trade.Units);

    private static decimal SurplusOf(Trade trade) => (trade.Bid - trade.Reserve) * trade.Units;

    private static Dictionary<string, decimal> BestWithoutEachBuyer(AuctionOutcome outcome)
    {
        AuctionBid[] bids = [.. outcome.Instance.Bids];
        Dictionary<string, decimal> best = outcome.Trades.Select(trade => trade.Buyer).Distinct().ToDictionary(buyer => buyer, _ => 0m);
        Sales.Visit(outcome.Instance, outcome.Options, (totals, units) =>
        {
            foreach (string absent in best.Keys.Except(bids.Where((_, bid) => units[bid] > 0).Select(bid => bid.Buyer)))
            {
                best[absent] = Math.Max(best[absent], totals.Surplus);
            }
        });
        return best;
    }
}
