namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>What a bidder wants at given prices: the affordable bundle with the most profit, or all that come close.</summary>
internal sealed class Demand
{
    public const long QuickSteps = 2_000;
    public const long ModerateSteps = 1_000_000;
    public const long ThoroughSteps = 4_000_000_000;

    private const long StepsPerCheck = 50_000;

    private readonly Deadline _deadline;
    private readonly BundleSearch _search;
    private int[]? _bidsFromStates;
    private bool _takesAll;
    private long _nextCheck;

    public Demand(BidBook book, Deadline deadline)
    {
        (Book, _deadline) = (book, deadline);
        Sack = new Knapsack(book);
        _search = new BundleSearch(Sack);
    }

    public BidBook Book { get; }

    public Knapsack Sack { get; }

    /// <summary>The best bundle that the last <see cref="FindBest"/> found.</summary>
    public ReadOnlySpan<int> Bids => _takesAll ? Sack.LoadedBids : _bidsFromStates ?? _search.BestBids;

    /// <summary>A repeatable measure of the work done so far.</summary>
    public long Steps { get; private set; }

    public long Profit { get; private set; }

    /// <summary>No bundle has more profit. It equals <see cref="Profit"/> unless the steps ran out.</summary>
    public long ProfitBound { get; private set; }

    public void FindBest(int bidder, long[] prices, long maxSteps)
    {
        Load(bidder, prices, leastProfit: 1);
        Sack.KeepBestIfCapIsOne();
        _takesAll = Sack.AllFit(out long profit);
        if (_takesAll)
        {
            Profit = ProfitBound = profit;
            return;
        }

        Sack.Arrange();
        bool proven = _search.FindBest(QuickSteps);
        Steps += QuickSteps - _search.StepsLeft;
        (_bidsFromStates, Profit) = (null, _search.BestProfit);
        if (!proven && maxSteps > QuickSteps)
        {
            KnapsackStates states = new(Sack, breakTies: false, _deadline);
            proven = states.Solve(Profit + 1, maxSteps);
            Steps += 3 * states.Steps;
            _bidsFromStates = states.BestBids;
            Profit = _bidsFromStates?.Sum(bid => Book.Worth[bid] - prices[Book.Item[bid]]) ?? Profit;
        }

        ProfitBound = proven ? Profit : Sack.Bound;
    }

    /// <summary>
    /// Adds the bidder's non-empty bundles whose profit is within a window of <paramref name="profitBound"/>, and
    /// says whether it reached them all. Such a bundle has no offer that loses more than the window: without that
    /// offer it would still be affordable, and would beat the bound.
    /// </summary>
    public bool ListNearBest(int bidder, long[] prices, long profitBound, long window, int maxBundles, BundleList list)
    {
        const long StepsPerBundle = 200;
        Load(bidder, prices, -window);
        if (Sack.Count == 0)
        {
            return true;
        }

        Sack.Arrange();
        bool complete = _search.List(profitBound - window, maxBundles, StepsPerBundle * maxBundles, list);
        Steps += (StepsPerBundle * maxBundles) - _search.StepsLeft;
        return complete;
    }

    private void Load(int bidder, long[] prices, long leastProfit)
    {
        if (Steps >= _nextCheck)
        {
            _deadline.Check();
            _nextCheck = Steps + StepsPerCheck;
        }

        Sack.Load(bidder, prices, leastProfit);
        Steps += Book.Start[bidder + 1] - Book.Start[bidder] + (16 * Sack.Count);
    }
}
