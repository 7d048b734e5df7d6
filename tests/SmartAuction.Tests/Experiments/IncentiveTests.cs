using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Generation;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Experiments;

public class IncentiveTests
{
    private static readonly IncentiveOptions Few = new() { Shading = [0, 0.5m, 0.75m, 1], Limits = new() { ThreadCount = 1 } };
    private static readonly ClearingOptions Vcg = new() { Payment = PaymentRule.Vcg };

    [Fact]
    public void Under_a_budget_VCG_rewards_shading()
    {
        BuyerIncentive row = Incentives.Measure(ClearingHouse.Clear(Truthful(Sales.TwoItems(10, 9)), options: Vcg), Few)[0];

        Assert.Equal((8, 0.5m, 14, 6, true), (row.Utility, row.BestShading, row.BestUtility, row.Regret, row.IsProven));
    }

    [Fact]
    public void Under_VCG_with_no_budgets_truthful_bids_leave_no_regret() => Assert.All(Sales.Tiny(Mechanism.GSFP, default, 2000), drawn =>
    {
        AuctionInstance market = Truthful(drawn.Instance).With(data => data with { Budget = [.. data.Budget.Select(_ => MarketData.NoBudget)] });

        Assert.All(Incentives.Measure(ClearingHouse.Clear(market, options: Vcg), Few), row => Assert.Equal(0, row.Regret));
    });

    [Theory]
    [InlineData(Mechanism.PAB, PaymentRule.FirstPrice)]
    [MemberData(nameof(PaymentAccountsTests.Rules), MemberType = typeof(PaymentAccountsTests))]
    public void Utilities_are_those_of_clearing_the_changed_market(Mechanism mechanism, PaymentRule payment) =>
        Assert.All(Sales.Tiny(mechanism, payment, 200), drawn =>
        {
            AuctionInstance market = Truthful(drawn.Instance);
            AuctionOutcome outcome = ClearingHouse.Clear(market, mechanism, drawn.Options);

            Assert.All(Incentives.Measure(outcome, Few), row =>
            {
                decimal UtilityAt(decimal shading) =>
                    UtilityOf(ClearingHouse.Clear(Shaded(market, row.Buyer, shading), mechanism, drawn.Options), row.Buyer);
                Assert.Equal(UtilityOf(outcome, row.Buyer), row.Utility);
                Assert.Equal(Math.Max(row.Utility, Few.Shading.Max(UtilityAt)), row.BestUtility);
                Assert.Equal(Few.Shading.Where(shading => UtilityAt(shading) == row.BestUtility).Max(shading => (decimal?)shading), row.BestShading);
            });
        });

    [Fact]
    public void A_sample_depends_on_its_seed_and_not_on_the_threads()
    {
        AuctionOutcome outcome = ClearingHouse.Clear(MarketGenerator.Generate(new() { ItemCount = 60, Seed = 1 }), Mechanism.GSFP);
        IncentiveOptions sample = Few with { SampleSize = 5 };

        IReadOnlyList<BuyerIncentive> rows = Incentives.Measure(outcome, sample);

        Assert.Equal(5, rows.Count);
        Assert.Equal(rows, Incentives.Measure(outcome, sample with { Limits = new() { ThreadCount = 3 } }));
        Assert.NotEqual(rows, Incentives.Measure(outcome, sample with { Seed = 2 }));
    }

    [Fact]
    public void Bids_without_values_are_refused() => Assert.Contains(
        "the bid by 'B1' on 'I1' has no value",
        Assert.Throws<AuctionException>(() => Incentives.Measure(ClearingHouse.Clear(Outcomes.Example))).Message);

    private static AuctionInstance Truthful(AuctionInstance market) => market.With(data => data with { BidValue = data.BidAmount });

    private static AuctionInstance Shaded(AuctionInstance market, string buyer, decimal shading) => market.With(data => data with
    {
        BidAmount = [.. data.BidAmount.Select((value, bid) => data.Reserve[data.BidItem[bid]] is var reserve && market.Bids[bid].Buyer == buyer
            ? (long)Math.Floor(Math.Max(reserve, reserve + (shading * (value - reserve))))
            : value)],
    });

    private static decimal UtilityOf(AuctionOutcome outcome, string buyer) => outcome.Instance.Bids.Where(bid => bid.Buyer == buyer)
        .Sum(bid => outcome.TradeOf(bid) is { } trade ? (bid.Value!.Value * trade.Units) - trade.Total : 0);
}
