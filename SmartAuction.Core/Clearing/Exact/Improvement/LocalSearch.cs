using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Local search for bidders with more bundles than a pool can hold. A few rivals give up what they hold and choose
/// again in turn, from those items and the unsold ones. Each pays a share of an item's price as long as a rival who
/// wants it is still to come. The result stands unless it falls too far below the best so far.
/// </summary>
internal sealed class LocalSearch(Incumbent incumbent, ulong seed, Deadline deadline)
{
    private const int MaxRivals = 6;
    private const long Taken = long.MaxValue;
    private const long StepsPerChoice = 200_000;

    private readonly BidBook _book = incumbent.Book;
    private readonly Demand _demand = new(incumbent.Book, deadline);
    private readonly long[] _prices = incumbent.Prices.Prices;
    private readonly long[] _asked = new long[incumbent.Book.ItemCount];
    private readonly long[] _wantedLater = new long[incumbent.Book.ItemCount];
    private readonly int[] _winners = (int[])incumbent.Winners.Clone();
    private readonly List<int> _rivals = [];
    private readonly List<int> _givenUp = [];
    private readonly List<int> _chosen = [];
    private ulong _draws = BitMixer.Mix(seed);

    /// <summary>Searches for about so many knapsack steps, or until the bound is met.</summary>
    public void Run(long maxSteps)
    {
        int[] best = (int[])_winners.Clone();
        (long gain, long bestGain) = (0, 0);
        long gap = _book.Scale.WorthOf(incumbent.SurplusBound - incumbent.Score.Surplus);
        try
        {
            while (_demand.Steps < maxSteps && bestGain < gap)
            {
                deadline.Check();

                // The allowance for getting worse shrinks to nothing as the steps run out.
                double allowance = 0.5 * (gap - bestGain) * (1 - ((double)_demand.Steps / maxSteps));
                gain += TryOnce(leastGain: Math.Min(0, Math.Max(bestGain - (long)allowance - gain, -(long)(allowance * Fraction() * 0.25))));
                if (gain > bestGain)
                {
                    bestGain = gain;
                    _winners.CopyTo(best, 0);
                }
            }
        }
        finally
        {
            incumbent.Offer(best);
        }
    }

    private long TryOnce(long leastGain)
    {
        PickRivals();
        long gain = 0;
        _givenUp.Clear();
        _chosen.Clear();
        foreach (int bidder in _rivals)
        {
            for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
            {
                if (_winners[_book.Item[bid]] == bid)
                {
                    _winners[_book.Item[bid]] = Allocation.Unsold;
                    _givenUp.Add(bid);
                    gain -= _book.Worth[bid];
                }
            }
        }

        double noise = 0.3 * Fraction() * Fraction();
        for (int turn = 0; turn < _rivals.Count; turn++)
        {
            gain += Choose(turn, noise);
        }

        if (gain >= leastGain)
        {
            return gain;
        }

        _chosen.ForEach(bid => _winners[_book.Item[bid]] = Allocation.Unsold);
        _givenUp.ForEach(bid => _winners[_book.Item[bid]] = bid);
        return 0;
    }

    private long Choose(int turn, double noise)
    {
        int bidder = _rivals[turn];
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            _wantedLater[_book.Item[bid]] = 0;
        }

        foreach (int rival in _rivals[(turn + 1)..])
        {
            for (int bid = _book.Start[rival]; bid < _book.Start[rival + 1]; bid++)
            {
                _wantedLater[_book.Item[bid]] = Math.Max(_wantedLater[_book.Item[bid]], _book.Worth[bid]);
            }
        }

        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            int item = _book.Item[bid];
            _asked[item] = _winners[item] != Allocation.Unsold ? Taken : (long)(Math.Min(_prices[item], _wantedLater[item]) * (1 - (noise * Fraction())));
        }

        _demand.FindBest(bidder, _asked, StepsPerChoice);
        long worth = 0;
        foreach (int bid in _demand.Bids)
        {
            _winners[_book.Item[bid]] = bid;
            _chosen.Add(bid);
            worth += _book.Worth[bid];
        }

        return worth;
    }

    // Each further rival holds, or bids on, an item that an earlier one wants.
    private void PickRivals()
    {
        _rivals.Clear();
        _rivals.Add(Below(_book.BidderCount));
        for (int wanted = 2 + Below(MaxRivals - 1), tries = 0; _rivals.Count < wanted && tries < 4 * MaxRivals; tries++)
        {
            int bidder = _rivals[Below(_rivals.Count)];
            int item = _book.Item[Keener(BidOf(bidder), BidOf(bidder))];
            ReadOnlySpan<int> bids = _book.BidsOnItem[item];
            int rival = _book.Bidder[_winners[item] != Allocation.Unsold && Below(3) > 0 ? _winners[item] : Keener(bids[Below(bids.Length)], bids[Below(bids.Length)])];
            if (!_rivals.Contains(rival))
            {
                _rivals.Insert(Below(_rivals.Count + 1), rival);
            }
        }
    }

    private int BidOf(int bidder) => _book.Start[bidder] + Below(_book.Start[bidder + 1] - _book.Start[bidder]);

    private int Keener(int first, int second) =>
        _book.Worth[first] - _prices[_book.Item[first]] >= _book.Worth[second] - _prices[_book.Item[second]] ? first : second;

    private int Below(int limit) => (int)(Fraction() * limit);

    private double Fraction() => (BitMixer.Mix(_draws++) >> 11) / (double)(1L << 53);
}
