using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Accounts;

public class LossDetailsTests
{
    private static readonly WhatIfOptions OneThread = new() { ThreadCount = 1 };

    [Fact]
    public void Surplus_lost_equals_brute_force() => Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.FirstPrice, 2500), outcome =>
    {
        decimal?[] bestWinning = new decimal?[outcome.Instance.BidCount];
        Sales.Visit(outcome.Instance, outcome.Options, (totals, units) =>
        {
            foreach (int bid in Enumerable.Range(0, units.Length).Where(bid => units[bid] > 0))
            {
                bestWinning[bid] = Math.Max(bestWinning[bid] ?? 0, totals.Surplus);
            }
        });

        Assert.All(BidResults.InDetail(outcome, options: OneThread), (row, bid) => Assert.Equal(
            row.UnitsWon > 0 ? (null, null) : (outcome.Surplus - bestWinning[bid], true),
            (row.SurplusLost, row.AreDetailsProven)));
    });

    [Fact]
    public void The_bid_to_win_is_the_first_amount_that_wins_when_all_are_tried()
    {
        int raised = 0;
        Assert.All(Sales.Tiny(Mechanism.PAB, PaymentRule.FirstPrice, 4500).Where(HasSmallAmounts), outcome =>
        {
            foreach ((int bid, BidResult row) in BidResults.InDetail(outcome, options: OneThread).Index().Where(row => row.Item.UnitsWon == 0))
            {
                Assert.Equal(FirstWinningAmount(outcome, bid), row.BidToWin);
                raised += row.BidToWin > row.Bid ? 1 : 0;
            }
        });
        Assert.True(raised > 1000);
    }

    [Fact]
    public void A_file_that_falls_short_of_the_optimum_is_measured_against_the_optimum()
    {
        IReadOnlyList<BidResult> rows = BidResults.InDetail(ProofTests.FalseOptimum.Claiming(claims => claims.IsFromFile = true));

        Assert.Equal([(null, null), (0, 1), (0, 1)], rows.Select(row => (row.SurplusLost, row.BidToWin)));
    }

    [Fact]
    public void Item_prices_that_are_far_off_change_no_answer()
    {
        AuctionOutcome optimum = ClearingHouse.Clear(Outcomes.Example);

        Assert.Equal(BidResults.InDetail(optimum), BidResults.InDetail(Outcomes.Pab(Outcomes.Example, optimum.Winners, [1e18m, 0, 0.000001m])));
    }

    [Fact]
    public void An_answer_that_is_not_proven_in_time_is_empty()
    {
        BidResult loss = BidResults.InDetail(ClearingHouse.Clear(Outcomes.Example), [0], new() { TimeLimitSeconds = 1e-9 })[0];

        Assert.Equal((null, null, false), (loss.SurplusLost, loss.BidToWin, loss.AreDetailsProven));
    }

    [Fact]
    public void Other_mechanisms_are_refused() => Assert.Contains(
        "which GSFP does not look for",
        Assert.Throws<AuctionException>(() => BidResults.InDetail(ClearingHouse.Clear(Outcomes.Example, Mechanism.GSFP))).Message);

    private static bool HasSmallAmounts(AuctionOutcome outcome) =>
        outcome.Instance.Data is var market && market.BidAmount.Concat(market.Reserve).All(amount => amount < 20);

    // A bid of the whole surplus over its floor beats any sale without it, so nothing higher need be tried.
    private static decimal? FirstWinningAmount(AuctionOutcome outcome, int bid)
    {
        MarketData market = outcome.Instance.Data;
        long floor = Commission.LowestBids(market, outcome.Options)[market.BidItem[bid]];
        long highest = Math.Min(market.Budget[market.BidBuyer[bid]], floor + (long)(outcome.Surplus / market.Amount(1)) + 1);
        for (long amount = floor; amount <= highest; amount++)
        {
            long[] amounts = [.. market.BidAmount];
            amounts[bid] = amount;
            bool wins = false;
            Sales.Visit(outcome.Instance.With(data => data with { BidAmount = amounts }), outcome.Options, (totals, units) =>
                wins |= units[bid] > 0 && totals.Surplus > outcome.Surplus);
            if (wins)
            {
                return market.Amount(amount);
            }
        }

        return null;
    }
}
