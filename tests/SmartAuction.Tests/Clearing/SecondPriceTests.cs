using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing;

public class SecondPriceTests
{
    [Theory]
    [InlineData(new long[] { 14 }, 10)]
    [InlineData(new long[] { 14, 20 }, 15)]
    [InlineData(new long[] { 14, 14 }, 14)]
    [InlineData(new long[] { 9, 14 }, 10)]
    public void One_item_goes_for_an_increment_over_the_runner_up(long[] bids, int price) => Assert.All(
        Enum.GetValues<Mechanism>(),
        mechanism => Assert.Equal(price, ClearingHouse.Clear(Sales.OneItem(10, bids), mechanism, Sales.SecondPrice(1)).Revenue));

    [Fact]
    public void In_lot_order_a_bid_that_is_not_live_sets_no_price() => Assert.Equal(
        [("I1", "B1", 3m), ("I2", "B2", 0m)],
        ClearingHouse.Clear(Sales.TwoItems(10, 9), Mechanism.Sequential, Sales.SecondPrice(1)).Trades.Select(each => (each.Item, each.Buyer, each.Price)));

    [Theory]
    [InlineData(Mechanism.PAB)]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    public void Prices_are_those_of_the_stated_rule_and_the_winners_those_of_first_prices(Mechanism mechanism)
    {
        int underTheBid = 0;
        Assert.All(Sales.Tiny(mechanism, PaymentRule.SecondPrice, 3000), outcome =>
        {
            AuctionInstance market = outcome.Instance;
            ClearingOptions firstPrice = outcome.Options with { Payment = PaymentRule.FirstPrice, Increment = IncrementScale.None };
            AuctionOutcome paidAsBid = ClearingHouse.Clear(market, mechanism, firstPrice);
            LiteralPayments rule = new(market, outcome.Options);
            int[] submitted = LiteralRules.Submitted(ClearingTask.For(market.Data, firstPrice, default));
            bool IsInTheRunning(int bid) => rule.IsAffordableAlone(bid) && (mechanism != Mechanism.ParallelFP || submitted[bid] > 0);

            AssertSale(outcome, paidAsBid.UnitsOfBids(), bid => rule.SecondPrice(bid, outcome.UnitsOfBids(), IsInTheRunning));
            Assert.Equal(paidAsBid.Surplus, outcome.Surplus);
            underTheBid += outcome.Trades.Count(trade => trade.Price > trade.Reserve && trade.Price < trade.Bid);
        });
        Assert.True(underTheBid > 300);
    }

    [Theory]
    [InlineData(PaymentRule.FirstPrice)]
    [InlineData(PaymentRule.SecondPrice)]
    public void A_sale_in_lot_order_is_that_of_the_stated_rule(PaymentRule payment) => Assert.All(Sales.Tiny(Mechanism.Sequential, payment, 4000), outcome =>
    {
        (int[] units, decimal[] prices) = new LiteralPayments(outcome.Instance, outcome.Options).InLotOrder();
        AssertSale(outcome, units, bid => prices[bid]);
    });

    [Theory]
    [InlineData(Mechanism.GSFP, PaymentRule.Vcg, 0, "GSFP does not look for")]
    [InlineData(Mechanism.Sequential, PaymentRule.Vcg, 0, "Sequential does not look for")]
    [InlineData(Mechanism.PAB, PaymentRule.FirstPrice, 1, "which FirstPrice does not charge")]
    [InlineData(Mechanism.PAB, PaymentRule.Vcg, 1, "which Vcg does not charge")]
    [InlineData(Mechanism.PAB, (PaymentRule)7, 0, "Payment is 7")]
    [InlineData(Mechanism.PAB, PaymentRule.SecondPrice, 0.001, "finer than the 2 decimal places")]
    public void Terms_that_make_no_sense_are_refused(Mechanism mechanism, PaymentRule payment, decimal step, string reason)
    {
        ClearingOptions terms = new() { Payment = payment, Increment = new(step), CommissionRate = 0.1m };

        AuctionException fault = Assert.Throws<AuctionException>(() => ClearingHouse.Clear(Sales.OneItem(0, 5), mechanism, terms));

        Assert.Contains(reason, fault.Message);
    }

    [Fact]
    public void Without_commission_a_step_may_be_finer_than_a_cent() =>
        Assert.Equal(14.001m, ClearingHouse.Clear(Sales.OneItem(10, 14, 20), Mechanism.Sequential, Sales.SecondPrice(0.001m)).Revenue);

    [Theory]
    [InlineData(new[] { 10.0 }, 1, "Start it at 0")]
    [InlineData(new double[0], 1, "Start it at 0")]
    [InlineData(new[] { 0.0, 5, 5 }, 1, "more than one step from 5")]
    [InlineData(new[] { 0.0 }, -1, "has -1")]
    [InlineData(new[] { 0.0 }, 1e-10, "at most 9 decimal places")]
    public void A_faulty_scale_is_refused(double[] starts, decimal step, string reason) => Assert.Contains(
        reason,
        Assert.Throws<AuctionException>(() => new IncrementScale(starts.Select(start => KeyValuePair.Create((decimal)start, step)))).Message);

    private static void AssertSale(AuctionOutcome outcome, int[] units, Func<int, decimal> priceOf)
    {
        Assert.Equal(units, outcome.UnitsOfBids());
        foreach (int bid in Enumerable.Range(0, units.Length).Where(bid => units[bid] > 0))
        {
            Trade trade = outcome.TradeOf(outcome.Instance.Bids[bid])!;
            Assert.Equal((priceOf(bid), priceOf(bid) * units[bid]), (trade.Price, trade.Total));
        }

        Assert.Equal(outcome.Trades.Sum(trade => trade.Total), outcome.Revenue);
    }
}
