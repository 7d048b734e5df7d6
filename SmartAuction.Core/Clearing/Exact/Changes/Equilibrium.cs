using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Changes;

/// <summary>An outcome at its <see cref="LowPrices"/>, with the bundles near the best at those. Threads share it.</summary>
/// <param name="Surplus">The outcome's surplus.</param>
/// <param name="Prices">The low prices and their bound.</param>
/// <param name="Pool">The bundles.</param>
/// <param name="Chosen">Each bidder's bundle in the outcome.</param>
/// <param name="BiddersOf">The bidders of each of the market's buyers.</param>
internal sealed record Equilibrium(Int128 Surplus, PriceBound Prices, BundlePool Pool, int[] Chosen, Groups BiddersOf)
{
    private const int WindowSteps = 3;
    private const int WindowShareOfPrice = 8;
    private const int MaxBundlesPerBidder = 64;

    /// <summary>Returns null where the prices do not prove the outcome, or amounts are too large for an exact worth.</summary>
    public static Equilibrium? Of(ClearingTask task, Winners winners, decimal[] prices, WorkMeter meter)
    {
        MarketBook market = new(task, meter, countsIdenticalItems: false);
        BidBook book = market.Book;
        if (prices.Length == 0 || !book.Scale.IsExact || book.BidCount == 0)
        {
            return null;
        }

        int[] units = market.Assign(winners).Units;
        Int128 surplus = book.ScoreOf(units).Surplus;
        DemandOracle oracle = new(book, threads: 1, meter);
        PriceBound given = PriceBound.At(market.PricesFrom(prices), oracle, Demand.ModerateSteps);
        if (given.Total - book.Scale.WorthOf(surplus) >= book.Step)
        {
            return null;
        }

        PriceBound low = PriceBound.At(new LowPrices(book, units, given, meter).Find(), oracle, Demand.ModerateSteps);
        long window = Math.Max(WindowSteps * book.Step, low.Total / book.UnitCount / WindowShareOfPrice);
        (BundlePool pool, _) = new NearBundles(low.Prices, window, MaxBundlesPerBidder, units).List(oracle);
        int[] buyerOf = [.. book.Start[..^1].Select(bid => task.Market.BidBuyer[book.Source[bid]])];
        Groups biddersOf = Groups.Of(buyerOf, task.Market.BuyerCount);
        return new Equilibrium(surplus, low, pool, pool.Find(units), biddersOf);
    }
}
