namespace SmartAuction.Accounts;

/// <summary>
/// Solves a knapsack by dynamic programming outward from its relaxation. It starts with the offers that the relaxation
/// takes whole, and in turn allows the next offer to be added and the last to be dropped. A set is forgotten when
/// another costs no more and earns no less, or when its bound cannot beat the best set so far. The highest bound among
/// the sets still kept is therefore valid whenever the search stops.
/// </summary>
internal sealed class KnapsackSearch(CancellationToken cancellation)
{
    // The two lists then hold at most 64 MB.
    private const int MostSets = 1 << 19;

    private List<OfferSet> _sets = [];
    private List<OfferSet> _merged = [];
    private KnapsackRelaxation _relaxation;
    private Int128 _best;

    // Offers up to _nextDrop are in every set and cost _droppableCost; those from _nextAdd on are in none.
    private int _nextDrop;
    private int _nextAdd;
    private long _droppableCost;

    /// <summary>The work of the last run.</summary>
    public long Steps { get; private set; }

    private Knapsack Knapsack => _relaxation.Knapsack;

    /// <summary>Narrows what is known until it is exact, or the steps or the memory run out.</summary>
    public ProfitRange Run(KnapsackRelaxation relaxation, ProfitRange known, long stepLimit)
    {
        _relaxation = relaxation;
        _best = known.AtLeast;
        Steps = 0;
        OfferSet start = relaxation.Whole;
        _nextAdd = relaxation.WholeCount;
        _nextDrop = _nextAdd - 1;
        _droppableCost = start.Cost;
        _sets.Clear();
        _sets.Add(start);
        Record(start);
        Int128 ceiling = Int128.Min(known.AtMost, relaxation.Bound);
        for (bool add = true; CanBeatBest(ceiling); add = !add)
        {
            if (_nextDrop < 0 && _nextAdd == Knapsack.Offers.Count)
            {
                break;
            }

            if (Steps > stepLimit || _sets.Count > MostSets)
            {
                return new ProfitRange(_best, Multiples.RoundDown(ceiling, Knapsack.ProfitStep));
            }

            cancellation.ThrowIfCancellationRequested();
            int sign = _nextDrop < 0 || (add && _nextAdd < Knapsack.Offers.Count) ? 1 : -1;
            Offer offer = Knapsack.Offers[sign > 0 ? _nextAdd++ : _nextDrop--];
            _droppableCost -= sign > 0 ? 0 : offer.Cost;

            // Where even the relaxation cannot afford this one change, no better set makes it.
            if (CanBeatBest(relaxation.BoundOf(start.With(offer, sign), relaxation.WholeCount)))
            {
                ceiling = Int128.Min(ceiling, Branch(offer, sign));
            }
        }

        return new ProfitRange(_best, _best);
    }

    private bool CanBeatBest(Int128 bound) => bound >= _best + Knapsack.ProfitStep;

    private void Record(in OfferSet set)
    {
        if (set.Cost <= Knapsack.Budget && set.Count <= Knapsack.Cap && set.Profit > _best)
        {
            _best = set.Profit;
        }
    }

    // Merges the sets with their changed copies, in order, and returns the highest bound left.
    private Int128 Branch(Offer offer, int sign)
    {
        Int128 ceiling = 0;
        OfferSet? leader = null;
        _merged.Clear();
        Steps += 2L * _sets.Count;
        for (int same = 0, changed = 0; same < _sets.Count || changed < _sets.Count;)
        {
            bool takeSame = changed == _sets.Count
                || (same < _sets.Count && _sets[same].Precedes(_sets[changed].With(offer, sign), Knapsack.CapBinds));
            OfferSet set = takeSame ? _sets[same++] : _sets[changed++].With(offer, sign);
            if (leader is OfferSet cheaper && cheaper.StandsInFor(set, Knapsack.CapBinds))
            {
                continue;
            }

            leader = set;
            Record(set);
            if (set.Cost - _droppableCost > Knapsack.Budget || set.Count - (_nextDrop + 1) > Knapsack.Cap)
            {
                continue;
            }

            Int128 bound = _relaxation.BoundOf(set, set.Cost > Knapsack.Budget ? _nextDrop : _nextAdd);
            if (CanBeatBest(bound))
            {
                _merged.Add(set);
                ceiling = Int128.Max(ceiling, bound);
            }
        }

        (_sets, _merged) = (_merged, _sets);
        return ceiling;
    }
}
