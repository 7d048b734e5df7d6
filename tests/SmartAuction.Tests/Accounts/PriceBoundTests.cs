using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

/// <summary>With one buyer and prices of 0, the bound is a knapsack's optimum, so published optima test it.</summary>
public class PriceBoundTests
{
    [SkippableTheory]
    [InlineData("knapsack-uncorrelated", 54503)]
    [InlineData("knapsack-correlated", 14390)]
    public void Equals_the_published_optimum(string name, long optimum)
    {
        OutcomeVerification result = AtPricesOfZero(name);

        Assert.Equal((optimum, 0), (result.ProvenBound, result.RelaxedBuyerCount));
    }

    [SkippableFact]
    public void Stays_valid_and_close_on_a_knapsack_made_to_be_hard() =>
        Assert.InRange(AtPricesOfZero("knapsack-large-amounts").ProvenBound!.Value, 9_997_504_299, 10_010_000_000);

    [Fact]
    public void Says_when_a_relaxation_stood_in()
    {
        // Sixty large amounts with no reserves are a subset-sum problem, which no bound prunes.
        Random random = new(1);
        (int, int, long Amount)[] bids = [.. Enumerable.Range(0, 60).Select(item => (0, item, random.NextInt64(1L << 43, 1L << 44)))];
        long budget = bids.Sum(bid => bid.Amount) / 2;
        AuctionInstance market = RandomMarkets.Assemble("subset-sum", 0, new long[60], [budget], [Outcomes.NoCap], bids);

        OutcomeVerification result = OutcomeVerifier.Verify(GreedyAtPricesOfZero(market));

        Assert.Equal((true, budget, 1), (result.IsValid, result.ProvenBound, result.RelaxedBuyerCount));
        Assert.Contains("For 1 buyer the exact best profit took too much work", result.Proof);
    }

    private static OutcomeVerification AtPricesOfZero(string name)
    {
        Skip.IfNot(Repository.HasShared);
        return OutcomeVerifier.Verify(GreedyAtPricesOfZero(MarketFile.Read(Path.Combine(Repository.Shared, "markets", name))));
    }

    private static AuctionOutcome GreedyAtPricesOfZero(AuctionInstance market) => ClearingHouse.Clear(market, Mechanism.GSFP).Claiming(claims =>
    {
        (claims.Mechanism, claims.Status, claims.Bound) = (Mechanism.PAB, ClearingStatus.Feasible, decimal.MaxValue);
        claims.ItemPrices.AddRange(market.Items.Select(item => new ItemPrice(item.Item, 0)));
    });
}
