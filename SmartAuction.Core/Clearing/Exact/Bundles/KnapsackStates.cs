using SmartAuction.Markets;
using static SmartAuction.Clearing.Exact.Bundles.KnapsackPlan;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Dynamic programming for the knapsacks that defeat depth-first search. It starts from the bundle that the bound
/// suggests and makes or skips one change at a time, the cheapest first, keeping only undominated states.
/// </summary>
/// <remarks>
/// Each change lowers a state's bound by its doubt, so a state is dropped once its bound cannot pay for another change,
/// or for bringing its spending to the budget. It is dominated by one that spends no more for more profit, at the same
/// size where the cap counts. No offer may have a negative profit.
/// </remarks>
internal sealed class KnapsackStates(Knapsack sack, WorkMeter meter)
{
    private const int MaxStates = 3_000_000;
    private const long PatientSteps = 500_000;
    private const int WorkPerStep = 12;

    private readonly KnapsackPlan _plan = new(sack);
    private readonly ChangeLog _log = new();
    private readonly Stack<Layer> _spare = new();
    private readonly Layer _nothing = new();
    private readonly List<Pick> _picks = [];
    private State _best;
    private Change _bestChange;
    private int _bestFill;
    private bool _hasNewBest;
    private bool _breaksTies;
    private long _steps;
    private long _profitStep;
    private long _leastGain;
    private long _wanted;

    // The filler can bring any spending in this range to the budget at no cost.
    private long _leastFilled;
    private long _mostFilled;

    /// <summary>The best bundle found, if it has more than the known profit.</summary>
    public List<Pick>? Best { get; private set; }

    public long BestProfit => _best.Profit;

    /// <summary>No bundle has more profit.</summary>
    public long ProfitBound { get; private set; }

    /// <summary>Looks for the best bundle, up to a tolerance, that beats a known profit. Says whether the search was complete.</summary>
    public bool Solve(long knownProfit, long tolerance, long maxSteps) => Solve(knownProfit, tolerance, maxSteps, breaksTies: false);

    /// <summary>Looks for the best bundle with at least some profit, then by amount, then by units. Says whether the search was complete.</summary>
    public bool SolveWithTies(long leastProfit, long maxSteps) => Solve(leastProfit - 1, 0, maxSteps, breaksTies: true);

    private static bool WinsTie(in State state, in State rival) => state.Amount != rival.Amount ? state.Amount > rival.Amount : state.Size > rival.Size;

    private bool Solve(long knownProfit, long tolerance, long maxSteps, bool breaksTies)
    {
        _profitStep = 0;
        for (int offer = 0; offer < sack.Count; offer++)
        {
            _profitStep = Divisors.GreatestCommon(_profitStep, sack.Offers[offer].Profit);
        }

        _profitStep = Math.Max(_profitStep, 1);
        _breaksTies = breaksTies;
        _leastGain = breaksTies ? 0 : tolerance + 1;
        _wanted = RoundUp(knownProfit + tolerance + 1);
        _steps = 0;
        Best = null;

        // Where even all changes together cost less than the bound has to spare, it prunes nothing. If that lasts, the
        // largest changes go first instead, so that what is still to come is soon too small to save a state.
        bool isComplete = Sweep(largestFirst: false, maxSteps) || (IsStuck() && Sweep(largestFirst: true, maxSteps));
        ProfitBound = isComplete ? Math.Max(_wanted - _profitStep, Best is null ? knownProfit : BestProfit) : sack.Bound - (sack.Bound % _profitStep);
        return isComplete;
    }

    private long RoundUp(long profit) => (profit + _profitStep - 1) / _profitStep * _profitStep;

    private bool IsStuck() => _steps > PatientSteps && _plan.Stages.Sum(stage => (double)stage.Doubt) < sack.Bound - _wanted;

    private bool Sweep(bool largestFirst, long maxSteps)
    {
        meter.Add(60L * sack.Count);
        if (_wanted > sack.Bound || !_plan.TryLayOut(sack.Bound - _wanted, largestFirst) || !TryStart(out Layer states))
        {
            return _wanted > sack.Bound;
        }

        int turn = 0;
        for (; turn < _plan.Stages.Count && states.Count > 0 && _wanted <= sack.Bound; turn++)
        {
            if (states.Count > MaxStates || _steps > maxSteps || (!largestFirst && IsStuck()) || !TryTidyLog(states))
            {
                break;
            }

            Stage stage = _plan.Stages[turn];
            states = stage.IsGroup
                ? ChooseInGroup(states, turn, maxSteps)
                : Release(states, Merge(states, states, stage.Offer, stage.Units, _plan.Outlooks[turn + 1]));
        }

        KeepBest();
        bool isComplete = _wanted > sack.Bound || (_steps != long.MaxValue && (states.Count == 0 || turn == _plan.Stages.Count));
        Release(states, states);
        return isComplete;
    }

    private bool TryStart(out Layer states)
    {
        State start = new() { Bound = sack.Bound, History = ChangeLog.Empty };
        for (int offer = 0; offer < sack.Count && start.Amount <= long.MaxValue / 8; offer++)
        {
            start.Amount += sack.Offers[offer].Amount * _plan.Start[offer];
            start.Profit += sack.Offers[offer].Profit * _plan.Start[offer];
            start.Size += _plan.Start[offer];
        }

        _leastFilled = _mostFilled = sack.Budget == MarketData.NoBudget ? 0 : sack.Budget;
        if (_plan.Filler is var filler and not None)
        {
            _leastFilled -= sack.Offers[filler].Amount * (sack.Offers[filler].Most - _plan.Start[filler]);
            _mostFilled += sack.Offers[filler].Amount * _plan.Start[filler];
        }

        _log.Clear();
        states = NewLayer(1);
        states.Items[states.Count++] = start;
        Consider(start, default);
        return start.Amount <= long.MaxValue / 8;
    }

    // States are kept apart by the places that they take. The offers that start with units go first, since they can
    // only free a place, so no state ever takes too many.
    private Layer ChooseInGroup(Layer states, int turn, long maxSteps)
    {
        int group = sack.Offers[_plan.Stages[turn].Offer].Group;
        Outlook rest = _plan.Outlooks[turn] with { LeastDoubt = 0 };
        int[] members = [.. Enumerable.Range(0, sack.Count).Where(offer => sack.Offers[offer].Group == group)];
        int[] held = Array.FindAll(members, offer => _plan.Start[offer] > 0);
        Layer[] byPlaces = [.. Enumerable.Range(0, Math.Min(sack.Places[group], members.Length) + 1)
            .Select(taken => taken == held.Length ? states : NewLayer(0))];
        foreach (int offer in held)
        {
            for (int taken = 1; taken <= held.Length; taken++)
            {
                if (_plan.Reach(offer, -1, sack.Bound - _wanted) == _plan.Start[offer])
                {
                    byPlaces[taken - 1] = Release(byPlaces[taken - 1], Merge(byPlaces[taken - 1], byPlaces[taken], offer, -_plan.Start[offer], rest));
                }

                byPlaces[taken] = Vary(byPlaces[taken], offer, -1, _plan.Start[offer] - 1, rest, maxSteps);
                byPlaces[taken] = Vary(byPlaces[taken], offer, 1, sack.Offers[offer].Most - _plan.Start[offer], rest, maxSteps);
            }
        }

        foreach (int offer in members.Where(offer => _plan.Start[offer] == 0 && _plan.Reach(offer, 1, sack.Bound - _wanted) > 0))
        {
            for (int taken = byPlaces.Length - 2; taken >= 0; taken--)
            {
                Layer opened = Vary(Merge(_nothing, byPlaces[taken], offer, 1, rest), offer, 1, sack.Offers[offer].Most - 1, rest, maxSteps);
                byPlaces[taken + 1] = Unite(byPlaces[taken + 1], opened, rest);
            }
        }

        return byPlaces.Aggregate((united, next) => Unite(united, next, _plan.Outlooks[turn + 1]));
    }

    private Layer Vary(Layer states, int offer, int direction, long units, in Outlook rest, long maxSteps)
    {
        units = Math.Min(units, _plan.Reach(offer, direction, sack.Bound - _wanted));
        for (long piece = 1; units > 0 && states.Count > 0; piece = Math.Min(2 * piece, units))
        {
            if (states.Count > MaxStates || _steps > maxSteps)
            {
                _steps = long.MaxValue;
                break;
            }

            states = Release(states, Merge(states, states, offer, (int)(direction * piece), rest));
            units -= piece;
        }

        return states;
    }

    private Layer Unite(Layer first, Layer second, in Outlook rest) => Release(first, Release(second, Merge(first, second, 0, 0, rest)));

    // Merges some states with changed copies of others. Both are sorted by size, where the cap counts, then by amount.
    private Layer Merge(Layer unchanged, Layer source, int offer, int units, in Outlook rest)
    {
        long amountChange = sack.Offers[offer].Amount * units;
        long profitChange = sack.Offers[offer].Profit * units;
        long doubt = _plan.Doubt(offer, units) * Math.Abs(units);
        long sizeWeight = sack.CapIsImplied ? 0 : 1;
        Layer merged = NewLayer(unchanged.Count + source.Count);
        ReadOnlySpan<State> same = unchanged.Items.AsSpan(0, unchanged.Count);
        ReadOnlySpan<State> others = source.Items.AsSpan(0, source.Count);
        State[] next = merged.Items;
        int kept = 0;
        State leader = new() { Profit = long.MinValue };
        for (int left = 0, right = 0; left < same.Length || right < others.Length;)
        {
            long sizeOrder = left == same.Length || right == others.Length ? 0 : sizeWeight * (same[left].Size - others[right].Size - units);
            bool isChanged = left == same.Length
                || (right < others.Length && (sizeOrder != 0 ? sizeOrder > 0 : same[left].Amount > others[right].Amount + amountChange));
            State state = isChanged ? others[right++] : same[left++];
            if (isChanged)
            {
                state.Amount += amountChange;
                state.Profit += profitChange;
                state.Size += units;
                state.Bound -= doubt;
                if (state.Bound < _wanted)
                {
                    continue;
                }

                Consider(state, new Change(offer, units));
            }

            bool isRival = sizeWeight * (state.Size - leader.Size) == 0;
            if (isRival && (state.Profit < leader.Profit || (state.Profit == leader.Profit && !(_breaksTies && WinsTie(state, leader)))))
            {
                continue;
            }

            kept -= isRival && kept > 0 && next[kept - 1].Amount == state.Amount && sizeWeight * (next[kept - 1].Size - state.Size) == 0 ? 1 : 0;
            leader = state;
            if (IsPromising(state, rest))
            {
                state.History = isChanged && units != 0 ? _log.Add(new Change(offer, units), state.History) : state.History;
                next[kept++] = state;
            }
        }

        merged.Count = kept;
        _steps = _steps == long.MaxValue ? _steps : _steps + source.Count;
        meter.Add(WorkPerStep * (4L + same.Length + others.Length));
        return merged;
    }

    private bool IsPromising(in State state, in Outlook rest)
    {
        long spare = state.Bound - _wanted;
        double mending = state.Amount > _mostFilled ? (state.Amount - _mostFilled) * rest.SavingRate : (_leastFilled - state.Amount) * rest.SpendingRate;

        // The allowance for the budget is rounded down, which can save an unspent budget one tick of its cost.
        return spare >= rest.LeastDoubt && mending <= spare + 1 && state.Amount <= rest.MaxAmount && state.Profit + rest.MaxGain >= _wanted;
    }

    private void Consider(State state, Change change)
    {
        long fill = 0;
        if (_plan.Filler is var index and not None)
        {
            ref Offer filler = ref sack.Offers[index];
            long without = state.Amount - (filler.Amount * _plan.Start[index]);
            long affordable = filler.Amount == 0 ? filler.Most : (sack.Budget - without) / filler.Amount;
            fill = Math.Clamp(Math.Min(affordable, sack.Cap - state.Size + _plan.Start[index]), 0, filler.Most) - _plan.Start[index];
            state.Amount += filler.Amount * fill;
            state.Profit += filler.Profit * fill;
            state.Size += fill;
        }

        if (state.Profit >= _wanted && state.Amount <= sack.Budget && state.Size <= sack.Cap
            && ((Best is null && !_hasNewBest) || state.Profit > _best.Profit || WinsTie(state, _best)))
        {
            _best = state;
            _bestChange = change;
            _bestFill = (int)fill;
            _hasNewBest = true;
            _wanted = RoundUp(state.Profit + _leastGain);
        }
    }

    // Writes out the best bundle while the log still holds its changes.
    private void KeepBest()
    {
        if (!_hasNewBest)
        {
            return;
        }

        int[] units = _plan.Start[..sack.Count];
        _log.Apply(_best.History, units);
        if (_bestChange.Units != 0)
        {
            units[_bestChange.Offer] += _bestChange.Units;
        }

        _picks.Clear();
        for (int offer = 0; offer < sack.Count; offer++)
        {
            if (units[offer] + (offer == _plan.Filler ? _bestFill : 0) is var taken and > 0)
            {
                _picks.Add(new Pick(sack.Offers[offer].Bid, taken));
            }
        }

        Best = _picks;
        _hasNewBest = false;
    }

    private bool TryTidyLog(Layer states)
    {
        if (!_log.IsFull)
        {
            return true;
        }

        KeepBest();
        int[] histories = [.. states.Items.Take(states.Count).Select(state => state.History)];
        bool hasRoom = _log.TryKeepOnly(histories);
        for (int state = 0; state < histories.Length; state++)
        {
            states.Items[state].History = histories[state];
        }

        return hasRoom;
    }

    private Layer NewLayer(int length)
    {
        Layer layer = _spare.TryPop(out Layer? spare) ? spare : new Layer();
        layer.Count = 0;
        if (layer.Items.Length < length)
        {
            layer.Items = new State[length + (length / 2)];
        }

        return layer;
    }

    // Gives up a layer for reuse, and passes on its successor.
    private Layer Release(Layer old, Layer successor)
    {
        _spare.Push(old);
        return successor;
    }

    private struct State
    {
        public long Amount;
        public long Profit;
        public long Bound;
        public long Size;
        public int History;
    }

    private sealed class Layer
    {
        public State[] Items { get; set; } = [];

        public int Count { get; set; }
    }
}
