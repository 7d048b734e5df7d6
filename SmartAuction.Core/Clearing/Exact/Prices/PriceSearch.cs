using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>
/// Looks for prices with a low bound and for an allocation that meets it. On most markets that is the whole proof of
/// the surplus. Its numbers decide only how soon that happens, never what is proven.
/// </summary>
/// <param name="incumbent">Gets the prices and the allocations.</param>
/// <param name="threads">How many may ask the bidders.</param>
/// <param name="round">0 for the first search. Each later one takes more effort, up to <see cref="MaxRound"/>.</param>
internal sealed class PriceSearch(Incumbent incumbent, int threads, int round = 0)
{
    private const int MaxRound = 6;
    private const int EarlyPasses = 3;
    private const int RefiningPasses = 15;
    private const double FirstStep = 0.3;

    // Where bundles are long, the compact relaxation gives the best first prices, but only a small one is solved in good time.
    private const double LongBundle = 2.5;
    private const int MaxBidsRelaxed = 5000;
    private const long MaxWorkRelaxed = 40_000_000;

    // Free items are the last word on prices only if they leave a gap under this share of the bound.
    private const int FreeShareOfBound = 200;

    // Warm prices are wrong in few places, but by much, so they are cooled as if this share of the bound were the gap.
    private const int WarmShareOfBound = 100;

    private const string FoundRough = "Found rough prices.";

    private readonly BidBook _book = incumbent.Book;
    private readonly DemandOracle _oracle = new(incumbent.Book, threads, incumbent.Meter);
    private readonly bool _isLong = incumbent.Book.MeanLength() >= LongBundle;
    private readonly int _round = Math.Min(round, MaxRound);

    private Subgradient Subgradient => new(_oracle, drifts: _isLong);

    private int RoughPasses => _isLong ? 18 : 12;

    private FinePrices Fine => new(incumbent, _oracle, _round);

    private bool IsFree => !incumbent.Prices.Prices.AsSpan().ContainsAnyExcept(0);

    /// <summary>The first search, which names each step that it has done.</summary>
    public IEnumerable<string> Start(bool isWarm)
    {
        if (_isLong && BoundOfBudgets() < incumbent.Prices.Total)
        {
            Evaluate(new long[_book.ItemCount]);
        }

        return _isLong && _book.Budget.AsSpan().ContainsAnyExcept(MarketData.NoBudget) ? PriceLongBundles()
            : isWarm && !IsFree ? Fine.Cool(incumbent.Prices.Prices, incumbent.Prices.Total / WarmShareOfBound)
            : PriceByCooling();
    }

    /// <summary>Starts again from the best prices.</summary>
    public IEnumerable<Pause> Resume() => Refine(effort: _round).Then(() => Fine.Reheat().Select(_ => default(Pause)));

    private IEnumerable<string> PriceByCooling()
    {
        long[] prices = [.. _book.PriceCeiling];
        long greedyWorth = _book.Scale.WorthOf(incumbent.Score.Surplus);

        // On a small book, cooling has a far better allocation than rough prices give, and only a moment later.
        foreach (string step in PriceRoughly(prices, sells: _book.IsLarge))
        {
            yield return step;
        }

        foreach (string step in IsFree ? [] : Fine.Cool(prices, incumbent.Prices.Total - greedyWorth))
        {
            yield return step;
        }
    }

    // It leaves the finest prices to the proof, unless the book is too large for that.
    private IEnumerable<string> PriceLongBundles()
    {
        if (_book.BidCount <= MaxBidsRelaxed && TryRelax())
        {
            yield return "Solved the linear relaxation.";
            yield return TakeTurns(incumbent.Prices.Prices);
            yield break;
        }

        foreach (string step in PriceRoughly([.. _book.PriceCeiling], sells: true))
        {
            yield return step;
        }

        if (incumbent.IsSurplusProven || (IsFree && incumbent.Slack < incumbent.Prices.Total / FreeShareOfBound))
        {
            yield break;
        }

        Refine(effort: 1).Finish();
        yield return TakeTurns(incumbent.Prices.Prices);
        foreach (string step in _book.FitsProgram ? [] : Fine.Reheat())
        {
            yield return step;
        }
    }

    private bool TryRelax()
    {
        CompactRelaxation program = new(incumbent);
        WorkShare work = new(incumbent.Meter, MaxWorkRelaxed);
        work.Limit(program.Solve()).Finish();
        if (!work.IsSpent)
        {
            Evaluate(program.CentralPrices());
            incumbent.Offer(Rounding.Of(program.Values, _book, incumbent.Meter));
        }

        return !work.IsSpent;
    }

    private IEnumerable<string> PriceRoughly(long[] prices, bool sells)
    {
        if (_book.IsLarge)
        {
            // A short time limit should not pass before anything has improved.
            Subgradient.Run(prices, EarlyPasses, FirstStep, FirstStep / 4).Finish();
            yield return TakeTurns(prices);
            Evaluate(prices);
            yield return FoundRough;
        }

        Subgradient.Run(prices, RoughPasses, _book.IsLarge ? FirstStep / 2 : FirstStep, FirstStep / 15).Finish();
        Evaluate(prices);
        yield return FoundRough;
        if (sells || IsFree)
        {
            yield return TakeTurns(IsFree ? incumbent.Prices.Prices : prices);
        }
    }

    // Goes on from the best prices, with a first step in proportion to the gap.
    private IEnumerable<Pause> Refine(int effort)
    {
        long[] prices = [.. incumbent.Prices.Prices];
        double step = FirstStep * Math.Clamp(5.0 * incumbent.Slack / (incumbent.Prices.Total + 1), 1e-9, 1);
        foreach (Pause pause in Subgradient.Run(prices, RefiningPasses << effort, step, step / (10 << effort)))
        {
            yield return pause;
        }

        Evaluate(prices);
    }

    private string TakeTurns(long[] prices)
    {
        if (!incumbent.IsSurplusProven)
        {
            incumbent.Offer(TurnTaking.Allocate(_book, prices, incumbent.Meter));
        }

        return "Sold the items at the rough prices.";
    }

    private void Evaluate(long[] prices) => incumbent.OfferPrices(prices, _oracle, _round);

    // Roughly the bound if everything is free: each budget spent on the bid with the most surplus for its amount.
    private double BoundOfBudgets()
    {
        double total = 0;
        for (int bidder = 0; bidder < _book.BidderCount && total < incumbent.Prices.Total; bidder++)
        {
            double all = 0;
            double rate = 0;
            for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
            {
                all += _book.Worth[bid] * _book.Units[bid];
                rate = Math.Max(rate, _book.Worth[bid] / Math.Max(_book.Amount[bid], 1.0));
            }

            total += _book.Budget[bidder] == MarketData.NoBudget ? all : Math.Min(all, rate * _book.Budget[bidder]);
        }

        return total;
    }
}
