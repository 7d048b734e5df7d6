using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Looks for prices with a low bound and for an allocation that meets it. On most markets that is the whole proof of
/// the surplus. Each further round starts from the best prices so far and works harder.
/// </summary>
internal sealed class PriceSearch(Standing standing, Deadline deadline)
{
    private const int MaxStages = 40;
    private const int MaxRound = 6;
    private const int LargeMarketBids = 100_000;

    private readonly BidBook _book = standing.Book;
    private readonly Demand _demand = new(standing.Book, deadline);

    // Sharp prices are worth a stage or two more: they leave few ties to break, and they prove the surplus to an auditor.
    private bool IsDone => standing.IsSurplusProven && standing.Slack <= Math.Min(standing.Step / 4, _book.Scale.Unit - 1);

    public void Run(int round)
    {
        round = Math.Min(round, MaxRound);
        long[] prices = round == 0 ? Tatonnement.SecondPrices(_book) : (long[])standing.Prices.Prices.Clone();
        Tatonnement.Run(prices, 15 << (2 * round), 0.3 / (1 << (2 * round)), 0.03 / (1 << (3 * round)), _demand);
        Evaluate(prices, round);
        standing.Report("Found rough prices.");
        if (!IsDone)
        {
            Cool(prices, round);
        }

        if (!standing.IsSurplusProven)
        {
            ImproveBest(round);
        }
    }

    private void Cool(long[] prices, int round)
    {
        Cooling cooling = new(prices, 0.015 / (1 << round) * standing.Prices.Total / _book.ItemCount, deadline);
        long previous = long.MaxValue;
        int repeats = 0;
        int roundings = 0;
        for (int stage = 0; stage < MaxStages && !IsDone && (stage == 0 || cooling.Temperature >= 1); stage++)
        {
            BundlePool pool = BundlePool.Near(cooling.Prices, cooling.Window, MaxPerBidder(round), _demand);
            long[] estimate = cooling.Settle(pool, 12 << round);
            long bound = Evaluate(estimate, round);
            long progress = previous - bound;
            long slack = standing.Slack;
            bool isNear = stage > 0 && Math.Abs(progress) <= Math.Max(standing.Step * 2, bound / 100_000);
            if (!standing.IsSurplusProven && (isNear || cooling.Temperature < 2 || (stage < 3 && _book.BidCount > LargeMarketBids)))
            {
                Improve(pool, estimate, Rounding.Choose(pool, cooling.Shares()), (long)_book.ItemCount << Math.Min(++roundings + round, 5));
            }

            standing.Report("Refined the prices.");
            if (stage > 1 && Math.Abs(progress) <= Math.Max(standing.Step, standing.Slack) / 50 && roundings > 0 && cooling.Unsettled == 0)
            {
                return;
            }

            // Cooling further would strand the prices that are still far from where they belong.
            if (stage > 0 && cooling.Unsettled > 0 && repeats++ < 2 + (2 * round))
            {
                continue;
            }

            (previous, repeats) = (bound, 0);
            cooling.Halve(pool);
        }
    }

    private void ImproveBest(int round)
    {
        long window = Math.Min(standing.Slack, standing.Prices.Total / _book.ItemCount / 2);
        BundlePool pool = BundlePool.Near(standing.Prices.Prices, window, MaxPerBidder(round), _demand, standing.Winners);
        Improve(pool, standing.Prices.Prices, pool.Find(standing.Winners, _book), (4L * _book.ItemCount) << round);
    }

    private void Improve(BundlePool pool, long[] prices, int[] chosen, long maxLinks)
    {
        try
        {
            new ChainSearch(pool, prices, chosen, standing.Step, deadline).Improve(Math.Max(maxLinks, 128));
        }
        finally
        {
            // The choice is whole between chains, so a search cut off by the deadline still counts.
            standing.Offer(pool.Apply(chosen, standing.Winners, _book));
        }
    }

    private long Evaluate(long[] prices, int round)
    {
        PriceBound bound = PriceBound.At(prices, _book, _demand, 1_000_000L << (3 * round));
        standing.Offer(bound);
        return bound.Total;
    }

    private int MaxPerBidder(int round) => Math.Clamp(20_000_000 / _book.BidderCount, 16, 256 << Math.Min(round, 3));
}
