using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Accounts;

public class PaymentAccountsTests
{
    public static TheoryData<Mechanism, PaymentRule> Rules => new()
    {
        { Mechanism.PAB, PaymentRule.SecondPrice },
        { Mechanism.PAB, PaymentRule.Vcg },
        { Mechanism.GSFP, PaymentRule.SecondPrice },
        { Mechanism.ParallelFP, PaymentRule.SecondPrice },
        { Mechanism.Sequential, PaymentRule.FirstPrice },
        { Mechanism.Sequential, PaymentRule.SecondPrice },
    };

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_sale_is_valid_settles_exactly_and_has_reasons(Mechanism mechanism, PaymentRule payment) =>
        Assert.All(Sales.Tiny(mechanism, payment, 1500), outcome =>
        {
            Assert.Empty(OutcomeVerifier.Verify(outcome).Violations);
            Assert.Equal(outcome.Revenue, Settlement.ByBuyer(outcome).Sum(row => row.Payment));
            Assert.Equal(outcome.Revenue - outcome.Commission, Settlement.BySeller(outcome).Sum(row => row.Payout));
            Assert.All(Settlement.ByBuyer(outcome), row => Assert.False(row.BudgetLeft < 0));
            Assert.All(outcome.Trades, trade =>
                Assert.True(trade.Total - (outcome.Options.NetReserve ? trade.Commission : 0) >= trade.Reserve * trade.Units));
            Assert.Equal(outcome.Trades.Sum(trade => trade.Total - (trade.Reserve * trade.Units)), MetricRow.Of(outcome).SellerSurplus);
            Assert.All(BidResults.Of(outcome), row => Assert.DoesNotMatch(@"because [.;]|(winning|on) [.;]|only -", row.Explanation));
        });

    [Theory]
    [InlineData(Mechanism.PAB)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.Sequential)]
    public void A_second_price_that_is_off_fails_though_the_totals_agree(Mechanism mechanism) =>
        Assert.All(Sales.Tiny(mechanism, PaymentRule.SecondPrice, 300).Where(outcome => outcome.TradeCount > 0), outcome =>
        {
            decimal[] totals = [.. outcome.Trades.Select(trade => trade.Total)];
            totals[^1] += 0.01m;

            Assert.Contains("Payments", FailedChecks(Recharged(outcome, totals)));
        });

    [Theory]
    [InlineData(10, true)]
    [InlineData(20, true)]
    [InlineData(9.99, false)]
    [InlineData(20.01, false)]
    [InlineData(15.001, false)]
    public void A_VCG_price_is_checked_only_against_floor_and_bid(decimal total, bool isValid)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(Sales.OneItem(10, 14, 20), options: new() { Payment = PaymentRule.Vcg });

        OutcomeCheck check = OutcomeVerifier.Verify(Recharged(outcome, [total])).Checks.Single(check => check.Name == "Payments");

        Assert.Equal(isValid, check.Passed);
        Assert.Contains("only against floor and bid", check.Rule);
    }

    [Theory]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.Sequential)]
    public void Of_all_allocations_only_the_mechanisms_own_is_valid(Mechanism mechanism) =>
        Assert.All(Sales.Tiny(mechanism, PaymentRule.FirstPrice, 300), outcome => Sales.Visit(outcome.Instance, outcome.Options, (_, units) =>
            Assert.Equal(units.SequenceEqual(outcome.UnitsOfBids()), FailedChecks(Reallocated(outcome, units)).Length == 0)));

    [Fact]
    public void A_tie_given_to_the_other_bidder_fails_under_every_rule() => Assert.All(
        from mechanism in Enum.GetValues<Mechanism>()
        from terms in new ClearingOptions[] { new(), new() { TieBreak = TieBreakRule.Earliest }, new() { TieBreakSeed = 1 }, new() { TieBreakSeed = 2 } }
        select ClearingHouse.Clear(Sales.OneItem(10, 14, 14), mechanism, terms),
        outcome => Assert.Equal(["Ties"], FailedChecks(Reallocated(outcome, [.. outcome.UnitsOfBids().Select(units => 1 - units)]))));

    [Fact]
    public void Under_GSFP_two_ties_that_are_swapped_fail_though_nobody_has_room_left()
    {
        AuctionInstance market = RandomMarkets.Assemble("swap", 0, [0, 0], [5, 5], [1, 1], [(0, 0, 5), (0, 1, 5), (1, 0, 5), (1, 1, 5)]);
        AuctionOutcome outcome = ClearingHouse.Clear(market, Mechanism.GSFP, new() { TieBreakSeed = 3 });

        Assert.Equal(["Ties"], FailedChecks(Reallocated(outcome, [.. outcome.UnitsOfBids().Select(units => 1 - units)])));
    }

    [Theory]
    [InlineData(new long[] { 20 }, "The price is 10: the reserve, as there was no runner-up.")]
    [InlineData(new long[] { 20, 14 }, "The price is 15: the runner-up's bid of 14 plus the increment of 1.")]
    [InlineData(new long[] { 20, 20 }, "The price is 20: the bid itself, as the runner-up's bid of 20 plus the increment of 1 is more.")]
    [InlineData(new long[] { 14, 20 }, "The bid of 14 lost to a higher bid; the item sold for 15.")]
    public void An_explanation_says_how_a_second_price_was_reached(long[] bids, string words) =>
        Assert.EndsWith(words, BidResults.Of(ClearingHouse.Clear(Sales.OneItem(10, bids), options: Sales.SecondPrice(1)))[0].Explanation);

    [Fact]
    public void An_explanation_says_how_a_VCG_price_was_reached() => Assert.EndsWith(
        "The price is 2.78: its share, by surplus, of the 5 due for 2 items, which is the 9 bid for them, "
            + "less the 4 of surplus that the sale would lose without the buyer.",
        BidResults.Of(ClearingHouse.Clear(Sales.TwoItems(5, 4), options: new() { Payment = PaymentRule.Vcg }))[0].Explanation);

    [Fact]
    public void In_lot_order_a_budget_is_explained_by_the_prices_paid_before() => Assert.Equal(
        "The bid of 9 did not win, because the buyer had only 7 left of their budget of 10 after winning 'I1' (3); the item sold for 0.",
        BidResults.Of(ClearingHouse.Clear(Sales.TwoItems(10, 9), Mechanism.Sequential, Sales.SecondPrice(1)))[1].Explanation);

    [Theory]
    [InlineData(Mechanism.PAB, 9, 2, "no room for it anyway, because the buyer had only 1 left of their budget of 10 after winning 'I1' (9).")]
    [InlineData(Mechanism.PAB, 7, 2, "no room to outbid the winner, because the buyer had only 3 left of their budget of 10 after winning 'I1' (7).")]
    [InlineData(Mechanism.ParallelFP, 7, 2, "had only 3 left of their budget of 10 after first submitting bids on 'I1' (7).")]
    [InlineData(Mechanism.PAB, 6, 2, "lost to a higher bid of 3.")]
    public void An_outbid_bid_is_told_of_a_limit_that_stood_in_its_way_too(Mechanism mechanism, long first, long second, string words)
    {
        BidResult result = BidResults.Of(ClearingHouse.Clear(Sales.TwoItems(first, second), mechanism))[1];

        Assert.Equal(BidResultKind.Outbid, result.Result);
        Assert.EndsWith(words, result.Explanation);
    }

    [Fact]
    public void In_lot_order_an_outbid_bid_wins_when_raised_unless_it_is_told_of_a_limit() =>
        Assert.All(Sales.Tiny(Mechanism.Sequential, PaymentRule.SecondPrice, 2000), outcome =>
        {
            foreach ((int bid, BidResult result) in BidResults.Of(outcome).Index().Where(row => row.Item.Result == BidResultKind.Outbid))
            {
                long[] amounts = [.. outcome.Instance.Data.BidAmount];
                amounts[bid] = 1 + outcome.Winners.Bids.Where(winner => outcome.Instance.Bids[winner].Item == result.Item).Min(winner => amounts[winner]);
                AuctionInstance changed = outcome.Instance.With(data => data with { BidAmount = amounts });
                AuctionOutcome raised = ClearingHouse.Clear(changed, outcome.Mechanism, outcome.Options);

                Assert.Equal(raised.UnitsOfBids()[bid] == 0, result.Explanation.Contains("There was no room", StringComparison.Ordinal));
            }
        });

    internal static AuctionOutcome Recharged(AuctionOutcome outcome, decimal[] totals) => Rebuilt(outcome, outcome.Winners, new Charges(totals));

    private static AuctionOutcome Reallocated(AuctionOutcome outcome, int[] units) =>
        Rebuilt(outcome, Winners.From(outcome.Instance.Data, units), Charges.Bids);

    private static AuctionOutcome Rebuilt(AuctionOutcome outcome, Winners winners, Charges charges)
    {
        Allocation allocation = new(winners, outcome.Status) { Bound = outcome.Bound, ItemPrices = outcome.ItemPrices };
        return Billing.Bill(outcome.Instance, outcome.Mechanism, outcome.Options, allocation, charges, 0);
    }

    private static string[] FailedChecks(AuctionOutcome outcome) =>
        [.. OutcomeVerifier.Verify(outcome).Checks.Where(check => !check.Passed).Select(check => check.Name)];
}
