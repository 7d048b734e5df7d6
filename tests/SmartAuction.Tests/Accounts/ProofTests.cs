using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Reports;
using SmartAuction.Tests.Clearing;
using SmartAuction.Tests.Reports;

namespace SmartAuction.Tests.Accounts;

public class ProofTests
{
    private static readonly WhatIfOptions NoTime = new() { TimeLimitSeconds = 1e-9 };

    /// <summary>A budget of 198 goes to the bid of 100, where the two of 99 would fit. It passes every check that takes no search.</summary>
    internal static AuctionOutcome FalseOptimum { get; } = Outcomes.Pab(
        RandomMarkets.Assemble("short", 0, [0, 0, 0], [198], [Outcomes.NoCap], [(0, 0, 100), (0, 1, 99), (0, 2, 99)]), [0], [0, 0, 0]);

    [Fact]
    public void A_false_optimum_fails_only_when_a_proof_is_required()
    {
        Assert.Equal((true, false), (OutcomeVerifier.Verify(FalseOptimum).IsValid, OutcomeVerifier.Verify(FalseOptimum).IsOptimumConfirmed));
        Assert.Contains("clearing again gives 198", Assert.Single(OutcomeVerifier.Prove(FalseOptimum).Violations));
    }

    [Fact]
    public void Its_report_leads_with_the_doubt()
    {
        AuctionOutcome saved = FalseOptimum.Claiming(claims => claims.IsFromFile = true);

        string result = ReportText.Of(page => new SaleReport(saved, page).Write()).Section("result").Html;

        Assert.Contains("verdict caution\"><strong>The optimum is not confirmed.", result.Replace("\n", "", StringComparison.Ordinal));
        Assert.DoesNotContain("checks pass", result);
    }

    [Fact]
    public void Of_all_valid_allocations_just_the_best_are_confirmed() =>
        Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.FirstPrice, 500), best => Sales.Visit(best.Instance, best.Options, (totals, units) =>
        {
            decimal[] uselessPrices = [.. best.Instance.Items.Select(_ => 1e6m)];
            AuctionOutcome claimed = Outcomes.Pab(best.Instance, Winners.From(best.Instance.Data, units), uselessPrices, best.Options)
                .Claiming(claims => claims.Status = ClearingStatus.SurplusOptimal);
            if (OutcomeVerifier.Violations(claimed, default).Count == 0)
            {
                Assert.Equal(totals.Surplus == best.Surplus, OutcomeVerifier.Prove(claimed).IsOptimumConfirmed);
            }
        }));

    [Fact]
    public void Clearing_again_refutes_Optimal_where_the_same_surplus_brings_more()
    {
        AuctionInstance market = RandomMarkets.Assemble("tie", 0, [0, 5], [Outcomes.NoBudget], [1], [(0, 0, 1), (0, 1, 6)]);

        Assert.Contains("winning bids of 6", Assert.Single(OutcomeVerifier.Prove(Outcomes.Pab(market, [0], [9, 9])).Violations));
    }

    [Fact]
    public void VCG_prices_are_recomputed() => Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.Vcg, 500), outcome =>
    {
        decimal[] bids = [.. outcome.Trades.Select(trade => trade.Bid * trade.Units)];

        Assert.Empty(OutcomeVerifier.Prove(outcome).Violations);
        Assert.Equal(bids.Sum() == outcome.Revenue, OutcomeVerifier.Prove(PaymentAccountsTests.Recharged(outcome, bids)).IsValid);
    });

    [Fact]
    public void What_is_not_confirmed_in_time_fails()
    {
        OutcomeVerification[] results =
        [
            OutcomeVerifier.Prove(Outcomes.Pab(Outcomes.Example, [3, 1, 2], [99, 0, 0]), NoTime),
            OutcomeVerifier.Prove(ClearingHouse.Clear(Sales.OneItem(10, 14, 20), options: new() { Payment = PaymentRule.Vcg }), NoTime),
        ];

        Assert.All(results, result => Assert.Equal((false, true), (result.IsValid, result.RanOutOfTime)));
    }

    [Fact]
    public void A_greedy_outcome_has_no_proof() =>
        Assert.Contains("has no proof", Assert.Single(OutcomeVerifier.Prove(ClearingHouse.Clear(Outcomes.Example, Mechanism.GSFP)).Violations));
}
