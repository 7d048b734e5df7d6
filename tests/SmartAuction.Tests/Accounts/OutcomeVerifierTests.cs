using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

public class OutcomeVerifierTests
{
    private static readonly AuctionOutcome Optimum = Outcomes.Pab(Outcomes.Example, [3, 1, 2], [25, 5, 0], new ClearingOptions { CommissionRate = 0.1m });

    private static readonly Dictionary<string, Action<Outcomes.Claims>> Alterations = new()
    {
        ["Bids: 'I9', which is not an item"] = claims => claims.Trades[0] = claims.Trades[0] with { Item = "I9" },
        ["Bids: 'b2', who is not a buyer"] = claims => claims.Trades[0] = claims.Trades[0] with { Buyer = "b2" },
        ["Bids: 'B2', who did not bid"] = claims => claims.Trades[2] = claims.Trades[2] with { Buyer = "B2" },
        ["SingleSale: 'I1' is sold to 'B2' and again"] = claims => claims.Trades.Add(claims.Trades[0]),
        ["Figures: seller of 'I1' is given as 'S2'"] = claims => claims.Trades[0] = claims.Trades[0] with { Seller = "S2" },
        ["Figures: bid of 'I1'"] = claims => claims.Trades[0] = claims.Trades[0] with { Bid = 71 },
        ["Figures: reserve of 'I1'"] = claims => claims.Trades[0] = claims.Trades[0] with { Reserve = decimal.MinValue },
        ["Figures: price of 'I1'"] = claims => claims.Trades[0] = claims.Trades[0] with { Price = decimal.MaxValue },
        ["Figures: given as 7.01 but should be 7.00"] = claims => claims.Trades[0] = claims.Trades[0] with { Commission = 7.01m },
        ["Figures: commission rate"] = claims => claims.Options = new ClearingOptions { CommissionRate = decimal.MaxValue },
        ["Reserves: 'I2' nets its seller 35.00"] = claims => claims.Options = new ClearingOptions { CommissionRate = 0.5m, NetReserve = true },
        ["Caps: 'B2' wins 2 items"] = claims => claims.Trades[1] = claims.Trades[1] with { Buyer = "B2" },
        ["Budgets: 'B1' pays 195"] = claims => claims.Trades[0] = claims.Trades[0] with { Buyer = "B1" },
        ["Totals: trade count"] = claims => claims.TradeCount++,
        ["Totals: surplus"] = claims => claims.Surplus = decimal.MinValue,
        ["Totals: revenue"] = claims => claims.Revenue += 0.000001m,
        ["Totals: commission"] = claims => claims.Commission = 0,
        ["Bound: under the surplus"] = claims => claims.Bound--,
        ["Bound: above the surplus"] = claims => claims.Bound = decimal.MaxValue,
        ["Bound: no bound"] = claims => claims.Bound = null,
        ["Bound: Heuristic, which PAB never"] = claims => claims.Status = ClearingStatus.Heuristic,
        ["Bound: 17, which PAB never"] = claims => claims.Status = (ClearingStatus)17,
        ["Bound: prices, which GSFP never"] = claims => (claims.Mechanism, claims.Status) = (Mechanism.GSFP, ClearingStatus.Heuristic),
        ["BestBids: 'I3' is unsold, though 'B1' bid 45"] = claims => claims.Trades.RemoveAt(2),
        ["ItemPrices: 'I2' is missing"] = claims => claims.ItemPrices.RemoveAt(1),
        ["ItemPrices: negative"] = claims => claims.ItemPrices[1] = new ItemPrice("I2", -0.000001m),
        ["ItemPrices: 'I9', which is not an item"] = claims => claims.ItemPrices.Add(new ItemPrice("I9", 0)),
        ["ItemPrices: more than one"] = claims => claims.ItemPrices.Add(claims.ItemPrices[0]),
        ["ItemPrices: 0.0000001;"] = claims => claims.ItemPrices[1] = new ItemPrice("I2", 0.0000001m),
        ["ItemPrices: at most 1000000000000000000"] = claims => claims.ItemPrices[1] = new ItemPrice("I2", decimal.MaxValue),
        ["Integrity: 'market'"] = claims => claims.AlteredParts.Add("market"),
    };

    public static TheoryData<string> Faults => [.. Alterations.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void Names_the_fault(string fault)
    {
        string[] checkAndText = fault.Split(": ");

        OutcomeVerification result = OutcomeVerifier.Verify(Optimum.Claiming(Alterations[fault]));

        Assert.False(result.IsValid);
        Assert.False(result.ProvesOptimal);
        Assert.Contains(result.Checks.Single(check => check.Name == checkAndText[0]).Violations, text =>
            text.Contains(checkAndText[1], StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.PAB)]
    public void Passes_what_the_mechanisms_give(Mechanism mechanism) =>
        Assert.All(Outcomes.Tiny(mechanism, 800), outcome => Assert.Empty(OutcomeVerifier.Verify(outcome).Violations));

    [Fact]
    public void Prices_prove_the_worked_example_optimal()
    {
        OutcomeVerification result = OutcomeVerifier.Verify(Optimum);

        Assert.True(result.ProvesOptimal);
        Assert.Equal(95, result.ProvenBound);
    }

    [Fact]
    public void A_gap_left_by_the_prices_is_stated_and_is_no_failure()
    {
        OutcomeVerification result = OutcomeVerifier.Verify(Outcomes.Pab(Outcomes.Example, [3, 1, 2], [40.5m, 0.75m, 0]));

        Assert.True(result.IsValid);
        Assert.False(result.ProvesOptimal);
        Assert.Equal((104, 9, 0), (result.ProvenBound, result.ProvenGap, result.RelaxedBuyerCount));
        Assert.Contains("rests on the solver's search", result.Proof);
    }

    [Fact]
    public void A_lower_winner_fails_when_the_higher_bidder_has_room_and_only_20_violations_are_kept()
    {
        AuctionInstance market = RandomMarkets.Assemble(
            "passed-over", 0, [0], [.. Enumerable.Repeat(Outcomes.NoBudget, 31)], [.. Enumerable.Repeat(1, 31)],
                [.. Enumerable.Range(0, 31).Select(buyer => (buyer, 0, buyer + 1L))]);

        OutcomeCheck failed = Assert.Single(OutcomeVerifier.Verify(Outcomes.Pab(market, [0], [0])).Checks, check => !check.Passed);

        Assert.Equal(("BestBids", 30, 20), (failed.Name, failed.ViolationCount, failed.Violations.Count));
        Assert.EndsWith("And 10 more.", failed.ToString());
    }

    [Fact]
    public void The_bound_is_the_documented_formula_at_any_prices()
    {
        foreach ((AuctionOutcome greedy, int seed) in Outcomes.Tiny(Mechanism.GSFP, 1000).Select((outcome, seed) => (outcome, seed)))
        {
            Random random = new(seed);
            AuctionInstance market = greedy.Instance;
            int places = market.Data.Decimals;
            decimal top = market.Bids.Select(bid => bid.Bid).DefaultIfEmpty().Max();
            decimal[] prices = [.. market.Items.Select(_ => decimal.Round(top * random.Next(3) * (decimal)random.NextDouble() / 7, places + 6))];
            AuctionOutcome priced = Outcomes.Pab(market, [], prices, greedy.Options);

            decimal expected = prices.Sum() + market.Buyers.Sum(buyer => BestProfitByListing(priced, buyer));

            Assert.Equal(decimal.Round(expected, places, MidpointRounding.ToZero), OutcomeVerifier.Verify(priced).ProvenBound);
        }
    }

    [Fact]
    public void Stops_when_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => OutcomeVerifier.Verify(Optimum, new CancellationToken(canceled: true)));

    private static decimal BestProfitByListing(AuctionOutcome outcome, AuctionBuyer buyer)
    {
        List<(decimal Cost, int Count, decimal Profit)> sets = [(0, 0, 0)];
        foreach (AuctionBid bid in outcome.Instance.Bids.Where(bid => bid.Buyer == buyer.Buyer && Outcomes.MeetsReserve(outcome, bid)))
        {
            decimal profit = bid.Bid - Outcomes.ReserveOf(outcome, bid) - outcome.ItemPrices.Single(price => price.Item == bid.Item).Price;
            sets.AddRange([.. sets.Select(set => (set.Cost + bid.Bid, set.Count + 1, set.Profit + profit))]);
        }

        return sets.Where(set => !(set.Cost > buyer.Budget || set.Count > buyer.Cap)).Max(set => set.Profit);
    }
}
