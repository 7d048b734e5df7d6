using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

public class NetReserveTests
{
    [Fact]
    public void Clearing_and_the_verifier_allow_exactly_the_bids_that_net_the_reserve_on_every_number_of_units()
    {
        for (int seed = 0; seed < 3000; seed++)
        {
            Random random = new(seed);
            int offered = random.GetItems([1, 1, 2, 3, 40], 1)[0];
            long reserve = random.NextInt64(random.GetItems([3, 3000, Money.MaxUnits / 1000], 1)[0]);
            decimal rate = decimal.Round(0.01m + (0.9m * (decimal)random.NextDouble()), random.GetItems([2, 3, 9], 1)[0]);
            ClearingOptions terms = new() { CommissionRate = rate, NetReserve = true };
            MarketData market = OneItem(reserve, 0, offered).Data with { Decimals = random.Next(5), Reserve = [reserve] };
            long floor = Commission.LowestBids(market, terms)[0];
            foreach (long amount in new[] { floor - 1, floor, floor + 1 }.Where(amount => amount >= 0))
            {
                decimal Nets(decimal total) => total - decimal.Round(total * rate, Math.Max(2, market.Decimals), MidpointRounding.AwayFromZero);
                bool alwaysNets = Enumerable.Range(1, offered).All(units => Nets(market.Amount(amount * units)) >= market.Amount(reserve * units));

                Assert.Equal(alwaysNets, amount >= floor);
                Assert.Equal(alwaysNets, new SaleTerms(market with { BidAmount = [amount] }, terms).MeetsReserve(0));
            }
        }
    }

    [Fact]
    public void A_bid_that_nets_the_reserve_only_by_rounding_one_unit_cannot_buy_a_hundred()
    {
        ClearingOptions terms = new() { CommissionRate = 0.05m, NetReserve = true };
        AuctionInstance hundred = OneItem(951, 1001, 100);

        Assert.Equal(1, ClearingHouse.Clear(OneItem(951, 1001, 1), Mechanism.GSFP, terms).UnitCount);
        Assert.Equal(
            "The bid of 10.01 would net the seller 950.95 after a commission of 50.05 on all 100 units offered, "
                + "which is under the reserve of 9.51 for each.",
            BidResults.Of(ClearingHouse.Clear(hundred, Mechanism.GSFP, terms))[0].Explanation);
        Assert.Contains("would net under", Assert.Single(OutcomeVerifier.Verify(Outcomes.Pab(hundred, new Winners([0], [100]), [0], terms)).Violations));
    }

    [Fact]
    public void The_largest_amounts_and_units_overflow_nothing()
    {
        AuctionInstance market = OneItem(Money.MaxUnits, Money.MaxUnits, MarketData.MaxUnitCount).With(data => data with { UnitsWanted = null });
        AuctionOutcome outcome = ClearingHouse.Clear(market, Mechanism.GSFP, new() { CommissionRate = 0.999999999m, NetReserve = true });

        Assert.Equal(BidResultKind.BelowReserve, BidResults.Of(outcome)[0].Result);
    }

    private static AuctionInstance OneItem(long reserve, long bid, int units) => RandomMarkets
        .Assemble("net", 2, [reserve], [Outcomes.NoBudget], [Outcomes.NoCap], [(0, 0, bid)])
        .With(market => market with { UnitsOffered = [units], UnitsWanted = [units] });
}
