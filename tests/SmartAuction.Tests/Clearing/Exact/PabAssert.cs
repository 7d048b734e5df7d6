using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

internal static class PabAssert
{
    public static readonly ClearingOptions NoLimit = new() { TimeLimitSeconds = 0 };

    /// <summary>Clears to a proven optimum that the independent verifier accepts.</summary>
    public static AuctionOutcome Optimal(AuctionInstance market, ClearingOptions? options = null)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: options ?? NoLimit);
        Assert.Equal((market.Name, ClearingStatus.Optimal), (market.Name, outcome.Status));
        Valid(outcome);
        return outcome;
    }

    public static void Valid(AuctionOutcome outcome) => Assert.Empty(OutcomeVerifier.Verify(outcome).Violations);

    public static void Reaches(Totals expected, AuctionOutcome outcome) =>
        Assert.Equal((outcome.Instance.Name, expected), (outcome.Instance.Name, Totals.Of(outcome)));
}
