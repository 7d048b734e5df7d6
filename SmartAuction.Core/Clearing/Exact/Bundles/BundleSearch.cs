namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Depth-first search over an arranged <see cref="Knapsack"/>, for its best bundle or for all bundles above a profit.
/// A branch is cut only when the knapsack's bound, applied to the offers still to come, falls short.
/// </summary>
internal sealed class BundleSearch(Knapsack sack)
{
    // Keeps the recursion within any thread's stack.
    private const int MaxDepth = 1000;

    private readonly int[] _chosen = new int[Math.Min(sack.Bid.Length, MaxDepth)];
    private readonly int[] _best = new int[sack.Bid.Length];
    private int _bestCount;
    private long _wanted;
    private long _bundlesLeft;
    private BundleList? _list;

    public long StepsLeft { get; private set; }

    public long BestProfit { get; private set; }

    public ReadOnlySpan<int> BestBids => _best.AsSpan(0, _bestCount);

    /// <summary>Finds the best bundle it can in so many steps, and says whether that is proven the best.</summary>
    public bool FindBest(long maxSteps)
    {
        TakeGreedily();
        (_list, _wanted, StepsLeft) = (null, BestProfit + 1, maxSteps);
        return _wanted > sack.Bound || Extend(0, 0, 0, sack.Budget, sack.Allowance);
    }

    /// <summary>Adds the bundles of at least this profit, the empty one aside, and says whether it reached them all.</summary>
    public bool List(long leastProfit, int maxBundles, long maxSteps, BundleList list)
    {
        (_list, _wanted, _bundlesLeft, StepsLeft) = (list, leastProfit, maxBundles, maxSteps);
        return Extend(0, 0, 0, sack.Budget, sack.Allowance);
    }

    private void TakeGreedily()
    {
        (BestProfit, _bestCount) = (0, 0);
        long left = sack.Budget;
        for (int offer = 0; offer < sack.Count && _bestCount < sack.Cap; offer++)
        {
            if (sack.Amount[offer] <= left && sack.Profit[offer] > 0)
            {
                left -= sack.Amount[offer];
                BestProfit += sack.Profit[offer];
                _best[_bestCount++] = sack.Bid[offer];
            }
        }
    }

    // The outlook is the profit so far plus the allowance not yet charged.
    private bool Extend(int from, int size, long profit, long budgetLeft, long outlook)
    {
        (long[] margin, long[] gainBefore, long[] amount, int count) = (sack.Margin, sack.GainBefore, sack.Amount, sack.Count);
        int capLeft = sack.Cap - size;
        for (int offer = from; offer < count; offer++)
        {
            if (outlook + margin[offer] + gainBefore[Math.Min(count, offer + capLeft)] - gainBefore[offer + 1] < _wanted)
            {
                return true;
            }

            if (--StepsLeft < 0 || size == MaxDepth)
            {
                return false;
            }

            if (amount[offer] > budgetLeft)
            {
                continue;
            }

            _chosen[size] = sack.Bid[offer];
            long extended = profit + sack.Profit[offer];
            if ((extended >= _wanted && !Keep(size + 1, extended))
                || (capLeft > 1 && !Extend(offer + 1, size + 1, extended, budgetLeft - amount[offer], outlook + margin[offer])))
            {
                return false;
            }
        }

        return true;
    }

    private bool Keep(int size, long profit)
    {
        if (_list is null)
        {
            _chosen.AsSpan(0, size).CopyTo(_best);
            (BestProfit, _bestCount, _wanted) = (profit, size, profit + 1);
            return true;
        }

        _list.Add(_chosen.AsSpan(0, size));

        // A long bundle counts as several, so that the limit also bounds the memory.
        _bundlesLeft -= 1 + (size / 8);
        return _bundlesLeft >= 0;
    }
}
