using SmartAuction.Baselines;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class LocalSearchTests
{
    private static IEnumerable<AuctionInstance> Markets => Enumerable.Range(0, 600)
        .Select(seed => seed % 2 == 0 ? RandomMarkets.Tiny(seed) : RandomMarkets.WithUnitsOrGroups(seed))
        .Where(market => Books.Of(market).BidCount > 0);

    [Fact]
    public void A_reshuffle_gains_what_it_says_or_changes_nothing()
    {
        int undone = 0;
        foreach (AuctionInstance market in Markets)
        {
            Incumbent incumbent = Books.Empty(market);
            Reshuffle reshuffle = new(incumbent, new Draws(1));
            for (int round = 0; round < 30; round++)
            {
                int[] before = [.. reshuffle.Sale.Units];
                long leastGain = round % 3 == 0 ? long.MinValue : 1;
                long gain = reshuffle.Try(rivalCount: 1 + (round % 4), leastGain);

                Assert.Equal(Books.Sum(reshuffle.Sale.Units, bid => incumbent.Book.Worth[bid]) - Books.Sum(before, bid => incumbent.Book.Worth[bid]), gain);
                if (gain < leastGain)
                {
                    Assert.Equal(before, reshuffle.Sale.Units);
                    undone++;
                }
            }
        }

        Assert.True(undone > 1000);
    }

    [Fact]
    public void From_an_empty_sale_it_nearly_always_finds_the_most_surplus()
    {
        AuctionInstance[] markets = [.. Markets];
        int found = markets.Count(market =>
        {
            Incumbent incumbent = Books.Empty(market);
            new LocalSearch(incumbent, new Draws(1)).Run(work: 200_000).Finish();
            return Money.ToDecimal((long)incumbent.Score.Surplus, market.Data.Decimals) == BruteForce.Best(market).Surplus;
        });

        Assert.InRange(found, 0.95 * markets.Length, markets.Length);
    }
}
