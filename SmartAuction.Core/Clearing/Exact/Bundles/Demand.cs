namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>What a bidder wants at given prices: the affordable bundle with the most profit, or all that come close.</summary>
internal sealed class Demand
{
    public const long QuickSteps = 2_000;
    public const long ThoroughSteps = 4_000_000_000;

    private readonly Deadline _deadline;
    private readonly BundleSearch _search;
    private int[]? _bidsFromStates;
    private bool _takesAll;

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

    public long Profit { get; private set; }

    /// <summary>No bundle has more profit. It equals <see cref="Profit"/> unless the steps ran out.</summary>
    public long ProfitBound { get; private set; }

    public void FindBest(int bidder, long[] prices, long maxSteps)
    {
        _deadline.Check(bidder);
        Sack.Load(bidder, prices, leastProfit: 1);
        _takesAll = Sack.AllFit(out long profit);
        if (_takesAll)
        {
            Profit = ProfitBound = profit;
            return;
        }

        Sack.Arrange();
        bool proven = _search.FindBest(QuickSteps);
        (_bidsFromStates, Profit) = (null, _search.BestProfit);
        if (!proven && maxSteps > QuickSteps)
        {
            KnapsackStates states = new(Sack, breakTies: false, _deadline);
            proven = states.Solve(Profit + 1, maxSteps);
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
        _deadline.Check(bidder);
        Sack.Load(bidder, prices, -window);
        if (Sack.Count == 0)
        {
            return true;
        }

        Sack.Arrange();
        bool complete = _search.List(profitBound - window, maxBundles, StepsPerBundle * maxBundles, list);
        if (!complete)
        {
            _deadline.Check();
        }

        return complete;
    }
}
