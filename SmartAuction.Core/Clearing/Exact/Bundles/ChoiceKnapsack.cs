using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// A <see cref="Knapsack"/> whose profits are not so much for each unit: every offer has a profit of its own for each
/// number of units, and a bundle chooses one number for each offer. It is searched depth first.
/// </summary>
/// <remarks>
/// The budget, the cap and the groups' places are priced as there, and each offer's best choice counts towards the bound.
/// Any other choice loses what its margin falls short of that, and budget that stays unspent loses its charge.
/// </remarks>
internal sealed class ChoiceKnapsack(int[] places, WorkMeter meter)
{
    private const int MaxPasses = 12;

    private readonly int[] _placesTaken = new int[places.Length];
    private readonly long[] _fee = new long[places.Length];
    private readonly List<Pick> _best = [];
    private Choice[] _choices = new Choice[64];
    private Slot[] _slots = new Slot[16];
    private long[] _keys = new long[16];
    private int[] _order = new int[16];
    private int _choiceCount;
    private int _count;
    private Room _room;
    private double _rate;
    private long _capFee;
    private long _bound;
    private long _wanted;
    private long _tolerance;
    private long _stepsLeft;
    private bool _marksAll;

    public List<Pick> Best => _best;

    public long Profit { get; private set; }

    /// <summary>No bundle has more profit.</summary>
    public long ProfitBound { get; private set; }

    public void Reset(Room room)
    {
        _room = room;
        _count = _choiceCount = 0;
    }

    /// <summary>Starts an offer. Its choices follow, besides that of no units for no profit.</summary>
    public void AddOffer(int bid, int group)
    {
        if (_count + 1 == _slots.Length)
        {
            Array.Resize(ref _slots, 2 * _slots.Length);
            _keys = new long[_slots.Length];
            _order = new int[_slots.Length];
        }

        _slots[_count++] = new Slot { Bid = bid, Group = group, First = _choiceCount, End = _choiceCount };
        AddChoice(0, 0, 0);
    }

    /// <summary>Adds a choice that fits the empty knapsack.</summary>
    public void AddChoice(int units, long amount, long profit)
    {
        if (_choiceCount == _choices.Length)
        {
            Array.Resize(ref _choices, 2 * _choiceCount);
        }

        _choices[_choiceCount++] = new Choice { Units = units, Amount = _room.BudgetLeft == MarketData.NoBudget ? 0 : amount, Profit = profit };
        _slots[_count - 1].End = _choiceCount;
    }

    /// <summary>Finds the best bundle, up to a tolerance, that beats a known profit. Says whether the search was complete.</summary>
    public bool FindBest(long knownProfit, long tolerance, long maxSteps)
    {
        _best.Clear();
        Profit = 0;
        _tolerance = tolerance;
        bool isComplete = Search(knownProfit + tolerance + 1, marksAll: false, maxSteps);
        ProfitBound = isComplete ? Math.Min(_wanted - 1, _bound) : _bound;
        return isComplete;
    }

    /// <summary>Writes for each bid, counted from the first, the least and the most units that it has in any bundle of some profit.</summary>
    public void FindRanges(long leastProfit, long maxSteps, Span<(long Least, long Most)> ranges, int firstBid)
    {
        bool isComplete = Search(leastProfit, marksAll: true, maxSteps);
        foreach (ref Slot slot in _slots.AsSpan(0, _count))
        {
            (long Least, long Most) range = (int.MaxValue, -1);
            foreach (ref Choice choice in _choices.AsSpan(slot.First..slot.End))
            {
                if (choice.IsUsed || (!isComplete && choice.Loss <= _bound - leastProfit))
                {
                    range = (Math.Min(range.Least, choice.Units), Math.Max(range.Most, choice.Units));
                }
            }

            ranges[slot.Bid - firstBid] = range;
        }
    }

    private bool Search(long wanted, bool marksAll, long maxSteps)
    {
        _wanted = wanted;
        _marksAll = marksAll;
        _stepsLeft = maxSteps;
        _rate = _capFee = 0;
        for (int round = 0; round < (_room.CapLeft == MarketData.NoCap || _room.BudgetLeft == MarketData.NoBudget ? 1 : 2); round++)
        {
            FindMultiplier(ofCap: false);
            FindMultiplier(ofCap: true);
        }

        Arrange();
        bool isComplete = _wanted > _bound || Extend(0, 0, _room.BudgetLeft == MarketData.NoBudget ? 0 : _room.BudgetLeft, _room.CapLeft, _bound);
        meter.Add(6 * (maxSteps - _stepsLeft));
        return isComplete;
    }

    private void FindMultiplier(bool ofCap)
    {
        if (ofCap ? _room.CapLeft == MarketData.NoCap : _room.BudgetLeft == MarketData.NoBudget)
        {
            return;
        }

        double limit = ofCap ? _room.CapLeft : _room.BudgetLeft;
        Tangent TangentAt(double multiplier)
        {
            _rate = ofCap ? _rate : Knapsack.Limited(multiplier, limit);
            _capFee = ofCap ? (long)Knapsack.Limited(multiplier, limit) : _capFee;
            (double profit, double amount, double units) = Relax();
            return ofCap ? new Tangent(profit - (_rate * amount), limit - units) : new Tangent(profit - (_capFee * units), limit - amount);
        }

        MultiplierSearch search = new(TangentAt(0), limit, tolerance: 1e-9);
        for (int pass = 0; pass < MaxPasses && search.CanFall; pass++)
        {
            if (!search.TryNarrow(TangentAt(search.Next)))
            {
                break;
            }
        }
    }

    // Takes each offer's best choice at the multipliers, and in a group the best offers. It also sets the groups' fees.
    private (double Profit, double Amount, double Units) Relax()
    {
        bool hasGroups = false;
        for (int index = 0; index < _count; index++)
        {
            ref Slot slot = ref _slots[index];
            double gain = 0;
            slot.Chosen = -1;
            for (int choice = slot.First; choice < slot.End; choice++)
            {
                double margin = _choices[choice].Profit - (_rate * _choices[choice].Amount) - ((double)_capFee * _choices[choice].Units);
                slot.Chosen = margin > gain ? choice : slot.Chosen;
                gain = margin > gain ? margin : gain;
            }

            _keys[index] = -(long)gain;
            _order[index] = index;
            if (slot.Group != MarketData.NoGroup)
            {
                hasGroups = true;
                _fee[slot.Group] = _placesTaken[slot.Group] = 0;
            }
        }

        KeySort.Ascending(_keys.AsSpan(0, hasGroups ? _count : 0), _order.AsSpan(0, hasGroups ? _count : 0));
        (double Profit, double Amount, double Units) total = default;
        for (int place = 0; place < _count; place++)
        {
            ref Slot slot = ref _slots[_order[place]];
            if (slot.Chosen >= 0 && (slot.Group == MarketData.NoGroup || _placesTaken[slot.Group]++ < places[slot.Group]))
            {
                ref Choice choice = ref _choices[slot.Chosen];
                total = (total.Profit + choice.Profit, total.Amount + choice.Amount, total.Units + choice.Units);
            }
            else if (slot.Chosen >= 0)
            {
                _fee[slot.Group] = Math.Max(_fee[slot.Group], -_keys[place]);
            }
        }

        meter.Add((2 * _choiceCount) + (10 * _count));
        return total;
    }

    // Works out the bound and the losses in whole numbers. The offers that can spend most go first.
    private void Arrange()
    {
        Relax();
        _bound = Knapsack.Charge(_rate, _room.BudgetLeft) + (_capFee * _room.CapLeft);
        foreach (ref Slot slot in _slots.AsSpan(0, _count))
        {
            long fee = slot.Group == MarketData.NoGroup ? 0 : _fee[slot.Group];
            Span<Choice> choices = _choices.AsSpan(slot.First..slot.End);
            long gain = 0;
            foreach (ref Choice choice in choices)
            {
                choice.Loss = choice.Units == 0 ? 0 : Knapsack.Charge(_rate, choice.Amount) + (_capFee * choice.Units) + fee - choice.Profit;
                gain = Math.Max(gain, -choice.Loss);
            }

            foreach (ref Choice choice in choices)
            {
                choice.Loss += gain;
            }

            _bound += gain + (slot.Group != MarketData.NoGroup && _placesTaken[slot.Group] >= 0 ? fee * places[slot.Group] : 0);
            if (slot.Group != MarketData.NoGroup)
            {
                _placesTaken[slot.Group] = -1;
            }
        }

        SortViable();
        meter.Add((15 * _choiceCount) + (30 * _count));
    }

    private void SortViable()
    {
        for (int index = 0; index < _count; index++)
        {
            ref Slot slot = ref _slots[index];
            int end = slot.First;
            slot.LeastAmount = long.MaxValue;
            slot.MostAmount = 0;
            for (int next = slot.First; next < slot.End; next++)
            {
                Choice choice = _choices[next];
                if (choice.Loss == 0 || choice.Loss <= _bound - _wanted)
                {
                    int place = end++;
                    for (; place > slot.First && _choices[place - 1].Loss >= choice.Loss; place--)
                    {
                        _choices[place] = _choices[place - 1];
                    }

                    _choices[place] = choice;
                    slot.LeastAmount = Math.Min(slot.LeastAmount, choice.Amount);
                    slot.MostAmount = Math.Max(slot.MostAmount, choice.Amount);
                }
            }

            slot.End = end;
            _keys[index] = end == slot.First + 1 ? long.MinValue : slot.LeastAmount - slot.MostAmount;
            _order[index] = index;
            if (slot.Group != MarketData.NoGroup)
            {
                _placesTaken[slot.Group] = 0;
            }
        }

        KeySort.Ascending(_keys.AsSpan(0, _count), _order.AsSpan(0, _count));
        long least = 0;
        long most = 0;
        for (int place = _count - 1; place >= 0; place--)
        {
            ref Slot slot = ref _slots[_order[place]];
            (slot.LeastAmount, least) = (least, least + slot.LeastAmount);
            (slot.MostAmount, most) = (most, most + slot.MostAmount);
        }
    }

    // The outlook is the bound less the losses so far.
    private bool Extend(int depth, long profit, long budgetLeft, long capLeft, long outlook)
    {
        if (depth == _count)
        {
            Keep(profit);
            return true;
        }

        ref Slot slot = ref _slots[_order[depth]];
        for (int index = slot.First; index < slot.End && outlook - _choices[index].Loss >= _wanted; index++)
        {
            ref Choice choice = ref _choices[index];
            long left = budgetLeft - choice.Amount;
            bool takesPlace = choice.Units > 0 && slot.Group != MarketData.NoGroup;
            if (--_stepsLeft < 0)
            {
                return false;
            }

            if (left < slot.LeastAmount || choice.Units > capLeft || (takesPlace && _placesTaken[slot.Group] == places[slot.Group])
                || (left > slot.MostAmount && outlook - choice.Loss - Knapsack.Charge(_rate, left - slot.MostAmount) < _wanted))
            {
                continue;
            }

            slot.Chosen = index;
            if (takesPlace)
            {
                _placesTaken[slot.Group]++;
            }

            if (!Extend(depth + 1, profit + choice.Profit, left, capLeft - choice.Units, outlook - choice.Loss))
            {
                return false;
            }

            if (takesPlace)
            {
                _placesTaken[slot.Group]--;
            }
        }

        return true;
    }

    private void Keep(long profit)
    {
        if (profit < _wanted)
        {
            return;
        }

        _best.Clear();
        foreach (ref Slot slot in _slots.AsSpan(0, _count))
        {
            _choices[slot.Chosen].IsUsed = true;
            if (!_marksAll && _choices[slot.Chosen].Units > 0)
            {
                _best.Add(new Pick(slot.Bid, _choices[slot.Chosen].Units));
            }
        }

        Profit = profit;
        _wanted = _marksAll ? _wanted : profit + _tolerance + 1;
    }

    private struct Choice
    {
        public long Amount;
        public long Profit;
        public long Loss;
        public int Units;
        public bool IsUsed;
    }

    private struct Slot
    {
        public int Bid;
        public int Group;
        public int First;
        public int End;
        public int Chosen;

        // Once the offers are in order, what those after this one spend at least and at most.
        public long LeastAmount;
        public long MostAmount;
    }
}
