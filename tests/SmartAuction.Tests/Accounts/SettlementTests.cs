using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

public class SettlementTests
{
    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.PAB)]
    public void Payouts_and_commission_equal_payments_and_net_reserves_hold(Mechanism mechanism)
    {
        foreach (AuctionOutcome outcome in Outcomes.Tiny(mechanism, 600).Concat(UnitOutcomes.Tiny(mechanism, 1000)))
        {
            IReadOnlyList<BuyerSettlement> invoices = Settlement.ByBuyer(outcome);
            IReadOnlyList<SellerSettlement> payouts = Settlement.BySeller(outcome);

            Assert.Equal(outcome.Revenue, invoices.Sum(row => row.Payment));
            Assert.Equal(outcome.Revenue, payouts.Sum(row => row.Payout) + outcome.Commission);
            Assert.Equal(outcome.Instance.Buyers.Select(buyer => (buyer.Buyer, buyer.Budget)),
                invoices.Select(row => (row.Buyer, row.Payment + row.BudgetLeft)));
            Assert.Equal((outcome.UnitCount, outcome.UnitCount), (invoices.Sum(row => row.UnitCount), payouts.Sum(row => row.UnitCount)));
            Assert.All(invoices, row => Assert.Equal(UnitsByItem(outcome, trade => trade.Buyer == row.Buyer), row.Items.Zip(row.Units)));
            Assert.All(payouts, row => Assert.Equal(UnitsByItem(outcome, trade => trade.Seller == row.Seller), row.Items.Zip(row.Units)));
            if (outcome.Options.NetReserve)
            {
                Assert.All(outcome.Trades, trade => Assert.True(trade.Total - trade.Commission >= trade.Reserve * trade.Units));
                Assert.All(payouts, row =>
                    Assert.True(row.Payout >= outcome.Instance.Items.Where(item => row.Items.Contains(item.Item)).Sum(item => item.Reserve)));
            }
        }
    }

    [Fact]
    public void Commission_is_rounded_to_the_cent_with_a_half_going_up()
    {
        AuctionOutcome outcome = Outcomes.Pab(Outcomes.Example, [3, 1, 2], [0, 0, 0], new ClearingOptions { CommissionRate = 0.125m });

        Assert.Equal(
            [("S1", 70m, 8.75m, 61.25m), ("S2", 70m, 8.75m, 61.25m), ("S3", 45m, 5.63m, 39.37m)],
            Settlement.BySeller(outcome).Select(row => (row.Seller, row.Revenue, row.Commission, row.Payout)));
    }

    [Fact]
    public void Nobody_is_billed_from_an_altered_outcome()
    {
        AuctionOutcome altered =
            ClearingHouse.Clear(Outcomes.Example, Mechanism.GSFP).Claiming(claims => claims.Trades[0] = claims.Trades[0] with { Price = 1 });

        Assert.Contains("price of 'I1'", Assert.Throws<AuctionException>(() => Settlement.ByBuyer(altered)).Message);
        Assert.Equal("InvalidOutcome", Assert.Throws<AuctionException>(() => Settlement.BySeller(altered)).ErrorId);
    }

    private static IEnumerable<(string, int)> UnitsByItem(AuctionOutcome outcome, Func<Trade, bool> isOwn) =>
        outcome.Trades.Where(isOwn).GroupBy(trade => trade.Item).Select(item => (item.Key, item.Sum(trade => trade.Units)));
}
