using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Where a search stands: the best allocation, the best prices and the lowest proven bound. It is fit to return at
/// any moment, because every allocation is checked in whole numbers and polished before it is kept.
/// </summary>
internal sealed class Incumbent
{
    private readonly object _gate = new();
    private Action<Incumbent, string>? _onStep;

    public Incumbent(BidBook book, int[] winners, Action<Incumbent, string>? onStep = null)
    {
        (Book, Winners, _onStep) = (book, winners, onStep);
        Score = book.ScoreOf(winners);

        // At each item's top bid nobody profits, so the prices alone are the bound.
        long[] prices = new long[book.ItemCount];
        long total = 0;
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            long rise = Math.Max(book.Worth[bid] - prices[book.Item[bid]], 0);
            prices[book.Item[bid]] += rise;
            total += rise;
        }

        Prices = new PriceBound(prices, new long[book.BidderCount], total);
        SurplusBound = Int128.MaxValue;
        LowerBoundTo(book.Scale.SurplusWithin(total));
    }

    public BidBook Book { get; }

    /// <summary>For each item, its winning bid in the book, or <see cref="Allocation.Unsold"/>.</summary>
    public int[] Winners { get; private set; }

    public Score Score { get; private set; }

    public PriceBound Prices { get; private set; }

    public Int128 SurplusBound { get; private set; }

    public bool IsSurplusProven => Score.Surplus >= SurplusBound;

    public bool AreTiesProven { get; set; }

    /// <summary>The most that an allocation as good as the best can lose against the prices.</summary>
    public long Slack => Prices.Total - Book.Scale.WorthOf(Score.Surplus);

    /// <summary>The least gain in worth that is a gain in surplus.</summary>
    public long Step => Book.Scale.WorthOf(Book.SurplusStep);

    /// <summary>Whether every item with a bid is sold, so that no allocation of the same surplus has more revenue or trades.</summary>
    public bool SellsAll()
    {
        for (int item = 0; item < Winners.Length; item++)
        {
            if (Winners[item] == Allocation.Unsold && !Book.BidsOnItem[item].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A silent copy for another thread. Kept allocations and prices are never written to, so they can be shared.</summary>
    public Incumbent Copy()
    {
        lock (_gate)
        {
            Incumbent copy = (Incumbent)MemberwiseClone();
            copy._onStep = null;
            return copy;
        }
    }

    /// <summary>Keeps a copy of the allocation if, once polished, it is better.</summary>
    public void Offer(int[] winners)
    {
        RequireFeasible(winners);
        winners = (int[])winners.Clone();
        GreedyCompletion.Apply(Book, winners);
        Score score = Book.ScoreOf(winners);
        lock (_gate)
        {
            (Winners, Score) = score.Beats(Score) ? (winners, score) : (Winners, Score);
        }
    }

    public void Offer(PriceBound prices)
    {
        if (prices.Total < Prices.Total)
        {
            Prices = prices;
            LowerBoundTo(Book.Scale.SurplusWithin(prices.Total));
        }
    }

    /// <summary>Records a proof that no allocation has more surplus than this or than the best one.</summary>
    public void LowerBoundTo(Int128 surplus)
    {
        lock (_gate)
        {
            SurplusBound = Int128.Max(Score.Surplus, Int128.Min(SurplusBound, surplus - (surplus % Book.SurplusStep)));
        }
    }

    public void Report(string step) => _onStep?.Invoke(this, step);

    private void RequireFeasible(int[] winners)
    {
        long[] spent = new long[Book.BidderCount];
        int[] won = new int[Book.BidderCount];
        for (int item = 0; item < winners.Length; item++)
        {
            int bid = winners[item];
            if (bid == Allocation.Unsold)
            {
                continue;
            }

            int bidder = Book.Bidder[bid];
            spent[bidder] += Book.Spend(bid);
            if (Book.Item[bid] != item || ++won[bidder] > Book.Cap[bidder] || spent[bidder] > Book.Budget[bidder])
            {
                throw new InvalidOperationException("The solver proposed an allocation that breaks a limit. This is a bug in SmartAuction.");
            }
        }
    }
}
