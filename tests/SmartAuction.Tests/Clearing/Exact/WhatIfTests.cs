using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class WhatIfTests
{
    private static readonly Deadline Never = new(0, 0, CancellationToken.None);

    public static TheoryData<Mechanism> Starts => [Mechanism.PAB, Mechanism.GSFP];

    [Theory]
    [MemberData(nameof(Starts))]
    public void A_sale_without_a_buyer_equals_brute_force(Mechanism start)
    {
        foreach (AuctionInstance market in Markets(1200))
        {
            WhatIf whatIf = Of(market, start, Never);
            for (int buyer = 0; buyer < market.Data.BuyerCount; buyer++)
            {
                long? best = Best(market, units => units.Index().All(bid => bid.Item == 0 || market.Data.BidBuyer[bid.Index] != buyer));
                Assert.Equal((market.Name, new WhatIfResult(best, IsProven: true)), (market.Name, whatIf.SurplusWithout(buyer)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Starts))]
    public void A_sale_in_which_a_bid_must_win_equals_brute_force(Mechanism start)
    {
        foreach (AuctionInstance market in Markets(600))
        {
            WhatIf whatIf = Of(market, start, Never);
            for (int bid = 0; bid < market.Data.BidCount; bid++)
            {
                BidCondition wins = new(bid, market.Data.BidAmount[bid], 1, market.Data.MostUnitsOf(bid));
                long? best = Best(market, units => units[bid] > 0);
                Assert.Equal((market.Name, bid, new WhatIfResult(best, IsProven: true)), (market.Name, bid, whatIf.SurplusWhere(wins)));
            }
        }
    }

    [Fact]
    public void The_least_winning_amount_equals_trying_every_amount()
    {
        const int Highest = 150;
        int found = 0;
        foreach (AuctionInstance market in Markets(1200).Where(market => market.Data.BidCount <= 9 && market.Data.BidAmount.All(amount => amount < 13)))
        {
            WhatIf whatIf = Of(market, Mechanism.PAB, Never);
            for (int bid = 0; bid < market.Data.BidCount; bid++)
            {
                long? rival = Best(market, units => units[bid] == 0);
                long? least = Enumerable.Range(0, Highest).Select(amount => (long?)amount)
                    .FirstOrDefault(amount => Best(WithAmount(market, bid, amount!.Value), units => units[bid] > 0) > rival);

                (long? answer, bool isProven) = whatIf.LeastWinningAmount(bid);
                Assert.Equal((market.Name, bid, least, true), (market.Name, bid, answer >= Highest ? null : answer, isProven));
                found += least is null ? 0 : 1;
            }
        }

        Assert.InRange(found, 300, int.MaxValue);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_generated_sale_without_each_buyer_equals_clearing_it_again(int seed)
    {
        AuctionInstance market = MarketGenerator.Generate(new GeneratorParameters { ItemCount = 120, Seed = seed });
        WhatIf whatIf = Of(market, Mechanism.PAB, Never);
        for (int buyer = 0; buyer < market.Data.BuyerCount; buyer++)
        {
            int[] caps = [.. market.Data.Cap];
            caps[buyer] = 0;
            AuctionOutcome again = PabAssert.Optimal(new AuctionInstance("without", market.Data with { Cap = caps }));

            WhatIfResult result = whatIf.SurplusWithout(buyer);
            Assert.Equal((again.Surplus, true), (market.Data.Amount(result.Surplus!.Value), result.IsProven));
        }
    }

    [Fact]
    public void An_answer_after_the_deadline_is_unproven_and_can_be_reached()
    {
        Deadline passed = Never.Copy();
        passed.PassNow();
        AuctionInstance market = MarketGenerator.Generate(new GeneratorParameters { ItemCount = 2000, Seed = 1 });

        WhatIfResult late = Of(market, Mechanism.PAB, passed).SurplusWithout(0);

        Assert.False(late.IsProven);
        Assert.True(late.Surplus > 0 && late.Surplus <= Of(market, Mechanism.PAB, Never).SurplusWithout(0).Surplus);
    }

    private static IEnumerable<AuctionInstance> Markets(int count) =>
        Enumerable.Range(0, count).Select(seed => seed % 2 == 0 ? RandomMarkets.Tiny(seed, 5, 4) : RandomMarkets.WithUnitsOrGroups(seed / 2, 3, 3));

    private static WhatIf Of(AuctionInstance market, Mechanism start, Deadline deadline)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market, start, PabAssert.NoLimit);
        return new WhatIf(ClearingTask.For(market.Data, PabAssert.NoLimit, CancellationToken.None), outcome.Winners, outcome.ItemPrices, deadline);
    }

    private static AuctionInstance WithAmount(AuctionInstance market, int bid, long amount)
    {
        long[] amounts = [.. market.Data.BidAmount];
        amounts[bid] = amount;
        return new AuctionInstance(market.Name, market.Data with { BidAmount = amounts });
    }

    private static long? Best(AuctionInstance market, Func<int[], bool> counts)
    {
        decimal? best = null;
        BruteForce.Visit(market, null, (totals, units) => best = !(best >= totals.Surplus) && counts(units) ? totals.Surplus : best);
        return (long?)(best / market.Data.Amount(1));
    }
}
