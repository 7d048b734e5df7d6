namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Dynamic programming for the knapsacks that defeat depth-first search. It starts from the bundle that the bound
/// suggests and reconsiders one offer at a time, the cheapest change first, keeping only undominated states.
/// </summary>
/// <remarks>
/// Each change lowers a state's bound by that offer's <see cref="Knapsack.Doubt"/>, so a state is dropped once its
/// bound cannot pay for another. It is dominated by one that spends no more for more profit, at the same size where the cap counts.
/// </remarks>
internal sealed class KnapsackStates(Knapsack sack, bool breakTies, Deadline deadline)
{
    private const int MaxStates = 3_000_000;
    private const int MaxHistory = 24_000_000;
    private const int ChangesPerWord = 64;
    private const long PatientSteps = 500_000;
    private const long MaxSum = long.MaxValue / 4;

    private readonly List<Change> _history = [];
    private State[] _states = new State[64];
    private State[] _next = new State[64];
    private int _count;
    private State _best;
    private int _bestWord = -1;
    private long _wanted;
    private long _profitStep;

    /// <summary>The states visited, as a measure of work.</summary>
    public long Steps { get; private set; }

    /// <summary>The best bundle found that has the wanted profit, or null if there was none.</summary>
    public int[]? BestBids { get; private set; }

    /// <summary>
    /// Looks for the best bundle with at least the wanted profit; when breaking ties, by amount and then by size.
    /// Says whether the search was complete.
    /// </summary>
    public bool Solve(long wantedProfit, long maxSteps)
    {
        long[] doubts = [.. Enumerable.Range(0, sack.Count).Select(sack.Doubt)];
        _profitStep = Math.Max(1, sack.Profit.Take(sack.Count).Aggregate(0L, Divisors.GreatestCommon));
        _wanted = (wantedProfit + _profitStep - 1) / _profitStep * _profitStep;
        bool IsBoundIdle() => doubts.Aggregate(Int128.Zero, (sum, doubt) => sum + doubt) < sack.Bound - _wanted;

        // Where even all changes together cost less than the bound has to spare, it prunes nothing. If that lasts, the
        // largest offers go first instead, so that what is still to come is soon too small to save a state.
        bool IsStuck() => Steps > PatientSteps && IsBoundIdle();
        return Sweep([.. doubts], byDoubt: true, () => Steps > maxSteps || IsStuck())
            || (IsStuck() && Sweep([.. sack.Amount.Take(sack.Count).Select(amount => -amount)], byDoubt: false, () => Steps > maxSteps));
    }

    private bool Sweep(long[] keys, bool byDoubt, Func<bool> isOutOfSteps)
    {
        int[] order = [.. Enumerable.Range(0, sack.Count)];
        KeySort.Ascending(keys, order);
        (Int128 removable, Int128 addable) = (0, 0);
        State start = new() { Bound = sack.Bound, Size = sack.Suggested, History = -1 };
        for (int offer = 0; offer < sack.Count; offer++)
        {
            removable += offer < sack.Suggested ? sack.Amount[offer] : 0;
            addable += offer < sack.Suggested ? 0 : sack.Profit[offer];
            start.Profit += offer < sack.Suggested ? sack.Profit[offer] : 0;
        }

        if (removable > MaxSum)
        {
            return false;
        }

        start.Amount = (long)removable;
        (_states[0], _count, _bestWord) = (start, 1, -1);
        _history.Clear();
        Consider(start, 0);
        int turn = 0;
        for (; turn < order.Length && _count > 0 && _count <= MaxStates && _history.Count <= MaxHistory && !isOutOfSteps(); turn++)
        {
            deadline.Check();
            if (turn > 0 && turn % ChangesPerWord == 0)
            {
                Archive();
            }

            int offer = order[turn];
            removable -= offer < sack.Suggested ? sack.Amount[offer] : 0;
            addable -= offer < sack.Suggested ? 0 : sack.Profit[offer];
            long leastDoubt = byDoubt && turn + 1 < order.Length ? keys[turn + 1] : 0;
            Branch(turn, offer, new Outlook(leastDoubt, sack.Budget + (long)removable, (long)Int128.Min(addable, MaxSum)));
        }

        BestBids = _bestWord < 0 ? BestBids : Replay(order);
        return _count == 0 || turn == order.Length;
    }

    // Merges the states with their changed copies. Both lists are sorted by size, where the cap counts, then by amount.
    private void Branch(int turn, int offer, Outlook rest)
    {
        (long doubt, int sign) = (sack.Doubt(offer), offer < sack.Suggested ? -1 : 1);
        if (_next.Length < 2 * _count)
        {
            _next = new State[Math.Min(4 * _count, 2 * MaxStates)];
        }

        (long amountChange, long profitChange, int sizeWeight) = (sign * sack.Amount[offer], sign * sack.Profit[offer], sack.CapIsImplied ? 0 : 1);
        (State[] states, State[] next, int count, int kept) = (_states, _next, _count, 0);
        State leader = new() { Profit = long.MinValue };
        for (int same = 0, changed = 0; same < count || changed < count;)
        {
            State state;
            int sizeOrder = same == count || changed == count ? 0 : sizeWeight * (states[same].Size - states[changed].Size - sign);
            if (changed == count || (same < count && (sizeOrder != 0 ? sizeOrder < 0 : states[same].Amount <= states[changed].Amount + amountChange)))
            {
                state = states[same++];
            }
            else
            {
                state = states[changed++];
                (state.Amount, state.Profit, state.Size) = (state.Amount + amountChange, state.Profit + profitChange, state.Size + sign);
                state.Bound -= doubt;
                state.Changes |= 1UL << (turn % ChangesPerWord);
                Consider(state, turn / ChangesPerWord);
            }

            bool isRival = sizeWeight * (state.Size - leader.Size) == 0;
            if (isRival && (state.Profit < leader.Profit || (state.Profit == leader.Profit && !(breakTies && WinsTie(state, leader)))))
            {
                continue;
            }

            kept -= isRival && kept > 0 && next[kept - 1].Amount == state.Amount && sizeWeight * (next[kept - 1].Size - state.Size) == 0 ? 1 : 0;
            leader = state;
            if (state.Bound - rest.LeastDoubt >= _wanted && state.Amount <= rest.MaxAmount && state.Profit + rest.MaxGain >= _wanted)
            {
                next[kept++] = state;
            }
        }

        Steps += count;
        (_states, _next, _count) = (next, states, kept);
    }

    private static bool WinsTie(in State state, in State rival) => state.Amount != rival.Amount ? state.Amount > rival.Amount : state.Size > rival.Size;

    private void Consider(in State state, int word)
    {
        if (state.Profit >= _wanted && state.Amount <= sack.Budget && state.Size <= sack.Cap
            && (_bestWord < 0 || state.Profit > _best.Profit || WinsTie(state, _best)))
        {
            (_best, _bestWord, _wanted) = (state, word, state.Profit + (breakTies ? 0 : _profitStep));
        }
    }

    // A state remembers its last 64 decisions in a word; older words move to the history.
    private void Archive()
    {
        foreach (ref State state in _states.AsSpan(0, _count))
        {
            _history.Add(new Change(state.Changes, state.History));
            (state.Changes, state.History) = (0, _history.Count - 1);
        }
    }

    private int[] Replay(int[] order)
    {
        bool[] changed = new bool[sack.Count];
        Change change = new(_best.Changes, _best.History);
        for (int word = _bestWord; word >= 0; word--)
        {
            for (int bit = 0; bit < ChangesPerWord; bit++)
            {
                if (((change.Word >> bit) & 1) == 1)
                {
                    changed[order[(word * ChangesPerWord) + bit]] = true;
                }
            }

            change = word > 0 ? _history[change.Earlier] : change;
        }

        return [.. Enumerable.Range(0, sack.Count).Where(offer => offer < sack.Suggested != changed[offer]).Select(offer => sack.Bid[offer])];
    }

    // What the offers still to come can do for a state.
    private readonly record struct Outlook(long LeastDoubt, long MaxAmount, long MaxGain);

    private readonly record struct Change(ulong Word, int Earlier);

    private struct State
    {
        public long Amount;
        public long Profit;
        public long Bound;
        public ulong Changes;
        public int Size;
        public int History;
    }
}
