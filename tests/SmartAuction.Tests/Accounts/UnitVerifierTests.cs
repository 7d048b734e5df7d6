using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

public class UnitVerifierTests
{
    private const int Most = MarketData.MaxUnitCount;

    // The trades are 1 of I1 to B2, 4 of I1 to B1, and I2 to B2.
    private static readonly Dictionary<string, Action<Outcomes.Claims>> Alterations = new()
    {
        ["Bids: sells 0 units"] = claims => claims.Trades[0] = claims.Trades[0] with { Units = 0 },
        ["Bids: sells -2147483648 units"] = claims => claims.Trades[0] = claims.Trades[0] with { Units = int.MinValue },
        ["Bids: 3 units of 'I1' but wanted at most 2"] = claims => claims.Trades[0] = claims.Trades[0] with { Units = 3 },
        ["SingleSale: 6 units of 'I1' are sold, of 5"] = claims => claims.Trades[0] = claims.Trades[0] with { Units = 2 },
        ["SingleSale: 2147483648 units"] = claims => claims.Trades[1] = claims.Trades[1] with { Units = int.MaxValue },
        ["SingleSale: 'B2' in more than one trade"] = claims => claims.Trades[1] = claims.Trades[0],
        ["Figures: total of 'I1', sold to 'B1', is given as 9"] = claims => claims.Trades[1] = claims.Trades[1] with { Total = 9 },
        ["Budgets: 'B2' pays 36"] = claims => claims.Trades[0] = claims.Trades[0] with { Units = 2 },
        ["Groups: 'B1' wins 2 bids of group 'A'"] = claims => claims.Trades[2] = claims.Trades[2] with { Buyer = "B1" },
        ["Totals: unit count is given as 3"] = claims => claims.UnitCount = 3,
        ["BestBids: A unit of 'I1' is unsold, though 'B1'"] = claims => claims.Trades[1] = claims.Trades[1] with { Units = 3 },
        ["BestBids: A unit of 'I1' goes to 'B1' for 9, though 'B2' bid 10"] = claims => claims.Trades.RemoveAt(2),
    };

    public static TheoryData<string> Faults => [.. Alterations.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void Names_the_fault(string fault)
    {
        string[] checkAndText = fault.Split(": ");

        OutcomeVerification result = OutcomeVerifier.Verify(UnitOutcomes.ExampleOptimum.Claiming(Alterations[fault]));

        Assert.Contains(checkAndText[1], string.Concat(result.Checks.Single(check => check.Name == checkAndText[0]).Violations));
    }

    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.PAB)]
    public void Passes_what_the_mechanisms_give(Mechanism mechanism) =>
        Assert.All(UnitOutcomes.Tiny(mechanism, 1500), outcome => Assert.Empty(OutcomeVerifier.Verify(outcome).Violations));

    [Fact]
    public void Accepts_exactly_the_allocations_that_brute_force_lists()
    {
        int refused = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            AuctionInstance market = RandomMarkets.WithUnitsOrGroups(seed, maxItems: 3, maxBuyers: 3);
            HashSet<string> allowed = [];
            BruteForce.Visit(market, null, (_, units) => allowed.Add(string.Join(' ', units)));
            Random random = new(seed);
            for (int draw = 0; draw < 10; draw++)
            {
                int[] units = [.. Enumerable.Range(0, market.BidCount).Select(bid => random.Next(2) * random.Next(market.Data.MostUnitsOf(bid) + 1))];
                int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => units[bid] > 0)];
                Allocation allocation = new(new Winners(bids, [.. bids.Select(bid => units[bid])]));

                bool isValid = OutcomeVerifier.Verify(Billing.Bill(market, Mechanism.ParallelFP, new(), allocation, Charges.Bids, 0))
                    .Checks.All(check => check.Passed || check.Name is "BestBids" or "Ties");

                Assert.Equal(allowed.Contains(string.Join(' ', units)), isValid);
                refused += isValid ? 0 : 1;
            }
        }

        Assert.InRange(refused, 500, 4500);
    }

    [Fact]
    public void The_bound_is_the_documented_formula_at_any_prices()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            Random random = new(seed);
            AuctionInstance market = RandomMarkets.WithUnitsOrGroups(seed, maxItems: 5, maxBuyers: 2);
            int places = market.Data.Decimals;
            decimal top = market.Bids.Select(bid => bid.Bid).DefaultIfEmpty().Max();
            decimal[] prices = [.. market.Items.Select(_ => decimal.Round(top * random.Next(3) * (decimal)random.NextDouble() / 7, places + 6))];
            AuctionOutcome priced = Outcomes.Pab(market, [], prices, Outcomes.TermsFor(seed / 3));

            decimal expected = market.Items.Zip(prices, (item, price) => item.UnitsOffered * price).Sum()
                + market.Buyers.Sum(buyer => BestProfitByListing(priced, buyer));

            Assert.Equal(decimal.Round(expected, places, MidpointRounding.ToZero), OutcomeVerifier.Verify(priced).ProvenBound);
        }
    }

    [Fact]
    public void Prices_prove_the_worked_example_optimal()
    {
        OutcomeVerification result = OutcomeVerifier.Verify(UnitOutcomes.ExampleOptimum);

        Assert.Equal((true, BruteForce.Best(UnitOutcomes.Example).Surplus), (result.ProvesOptimal, result.ProvenBound));
    }

    [Fact]
    public void A_missing_cap_allows_more_than_two_billion_units()
    {
        AuctionInstance market = Bulk(items: 3, amount: 500_000);
        AuctionOutcome all = Outcomes.Pab(market, Winners.From(market.Data, [Most, Most, Most]), [0, 0, 0]);
        AuctionOutcome most = Outcomes.Pab(market, Winners.From(market.Data, [Most, Most, Most - 1]), [0, 0, 0]);

        Assert.Equal((true, 6_000_000_000), (OutcomeVerifier.Verify(all).ProvesOptimal, Settlement.ByBuyer(all)[0].UnitCount));
        Assert.Contains("'I3' is unsold", Assert.Single(OutcomeVerifier.Verify(most).Violations));
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(6, false)]
    [InlineData(100_000, false)]
    public void The_highest_prices_on_the_most_units_overflow_nothing(int items, bool isValid)
    {
        AuctionInstance market = Bulk(items, amount: 1);
        Winners all = Winners.From(market.Data, [.. Enumerable.Repeat(Most, items)]);

        OutcomeVerification result = OutcomeVerifier.Verify(Outcomes.Pab(market, all, [.. Enumerable.Repeat(1e18m, items)]));

        Assert.Equal((isValid, isValid ? 1e28m : null), (result.IsValid, result.ProvenBound));
    }

    [Fact]
    public void A_tie_that_went_to_the_later_bid_fails_only_under_Earliest()
    {
        AuctionInstance market = RandomMarkets.Assemble("tie", 0, [0], [9, 9], [1, 1], [(0, 0, 5), (1, 0, 5)]).With(data => data with { BidTime = [2, 1] });
        ClearingOptions earliest = new() { TieBreak = TieBreakRule.Earliest };

        Assert.True(OutcomeVerifier.Verify(Outcomes.Pab(market, [0], [5])).IsValid);
        Assert.True(OutcomeVerifier.Verify(Outcomes.Pab(market, [1], [5], earliest)).IsValid);
        Assert.Contains("to the earlier bid", Assert.Single(OutcomeVerifier.Verify(Outcomes.Pab(market, [0], [5], earliest)).Violations));
    }

    private static AuctionInstance Bulk(int items, long amount) => RandomMarkets
        .Assemble("bulk", 0, new long[items], [Outcomes.NoBudget], [Outcomes.NoCap], [.. Enumerable.Range(0, items).Select(item => (0, item, amount))])
        .With(market => market with { UnitsOffered = [.. Enumerable.Repeat(Most, items)], UnitsWanted = [.. Enumerable.Repeat(Most, items)] });

    private static decimal BestProfitByListing(AuctionOutcome outcome, AuctionBuyer buyer)
    {
        decimal[] prices = [.. outcome.Instance.Data.BidItem.Select(item => outcome.ItemPrices[item].Price)];
        decimal best = 0;
        BruteForce.Visit(
            outcome.Instance,
            (bid, _) => bid.Buyer == buyer.Buyer && Outcomes.MeetsReserve(outcome, bid),
            (totals, units) => best = Math.Max(best, totals.Surplus - units.Zip(prices, (won, price) => won * price).Sum()));
        return best;
    }
}
