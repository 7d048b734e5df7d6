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

    private readonly List<Change> _history = [];
    private State[] _states = new State[64];
    private State[] _next = new State[64];
    private int _count;
    private State _best;
    private int _bestWord = -1;
    private long _wanted;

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
        int suggested = sack.Suggested;
        State start = new() { Bound = sack.Bound, Size = suggested, History = -1 };
        long[] doubt = new long[sack.Count];
        int[] order = new int[sack.Count];
        long profitStep = 0;
        for (int offer = 0; offer < sack.Count; offer++)
        {
            (doubt[offer], order[offer]) = (sack.Doubt(offer), offer);
            start.Amount += offer < suggested ? sack.Amount[offer] : 0;
            start.Profit += offer < suggested ? sack.Profit[offer] : 0;
            profitStep = Divisors.GreatestCommon(profitStep, sack.Profit[offer]);
            if (start.Amount > long.MaxValue / 4)
            {
                return false;
            }
        }

        KeySort.Ascending(doubt, order);
        profitStep = Math.Max(profitStep, 1);
        _wanted = (wantedProfit + profitStep - 1) / profitStep * profitStep;
        (_states[0], _count) = (start, 1);
        Consider(start, 0, profitStep);
        long removable = start.Amount;
        int turn = 0;
        for (; turn < order.Length && _count > 0 && _count <= MaxStates && _history.Count <= MaxHistory && Steps <= maxSteps; turn++)
        {
            deadline.Check();
            if (turn > 0 && turn % ChangesPerWord == 0)
            {
                Archive();
            }

            int sign = order[turn] < suggested ? -1 : 1;
            removable -= sign < 0 ? sack.Amount[order[turn]] : 0;
            long nextDoubt = turn + 1 < order.Length ? doubt[turn + 1] : 0;
            Branch(turn, order[turn], sign, doubt[turn], nextDoubt, sack.Budget + removable, profitStep);
        }

        BestBids = _bestWord < 0 ? null : Replay(order, suggested);
        return _count == 0 || turn == order.Length;
    }

    // Merges the states with their changed copies. Both lists are sorted by size, where the cap counts, then by amount.
    private void Branch(int turn, int offer, int sign, long doubt, long nextDoubt, long maxAmount, long profitStep)
    {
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
                Consider(state, turn / ChangesPerWord, profitStep);
            }

            bool isRival = sizeWeight * (state.Size - leader.Size) == 0;
            if (isRival && (state.Profit < leader.Profit || (state.Profit == leader.Profit && !(breakTies && WinsTie(state, leader)))))
            {
                continue;
            }

            kept -= isRival && kept > 0 && next[kept - 1].Amount == state.Amount && sizeWeight * (next[kept - 1].Size - state.Size) == 0 ? 1 : 0;
            leader = state;
            if (state.Bound - nextDoubt >= _wanted && state.Amount <= maxAmount)
            {
                next[kept++] = state;
            }
        }

        Steps += count;
        (_states, _next, _count) = (next, states, kept);
    }

    private static bool WinsTie(in State state, in State rival) => state.Amount != rival.Amount ? state.Amount > rival.Amount : state.Size > rival.Size;

    private void Consider(in State state, int word, long profitStep)
    {
        if (state.Profit >= _wanted && state.Amount <= sack.Budget && state.Size <= sack.Cap
            && (_bestWord < 0 || state.Profit > _best.Profit || WinsTie(state, _best)))
        {
            (_best, _bestWord, _wanted) = (state, word, state.Profit + (breakTies ? 0 : profitStep));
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

    private int[] Replay(int[] order, int suggested)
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

        return [.. Enumerable.Range(0, sack.Count).Where(offer => offer < suggested != changed[offer]).Select(offer => sack.Bid[offer])];
    }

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
