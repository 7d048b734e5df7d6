namespace SmartAuction.Accounts;

/// <summary>
/// Judges the sets of a <see cref="CountedTable"/>. A set's gain is its profit less its cost and count at the relaxation's
/// dual values. No choice within budget and cap earns more than its gain plus the value of both limits, so a set is
/// forgotten once that, with all the gain still to be had, cannot beat the best choice so far.
/// </summary>
internal sealed class Frontier
{
    // Gains have this many bits, which leaves room for sums of a hundred of them.
    private const int GainBits = 120;
    private const int MostSets = 1 << 20;

    private readonly CountedKnapsack _knapsack;
    private readonly long _stepLimit;
    private readonly int _shift;
    private readonly Int128 _budgetRate;
    private readonly Int128 _fee;
    private Int128 _gainNeeded;

    public Frontier(CountedRelaxation relaxation, Int128 best, long stepLimit)
    {
        _knapsack = relaxation.Knapsack;
        _stepLimit = stepLimit;
        Int128 allProfit = _knapsack.Offers.Aggregate(Int128.One, (sum, offer) => sum + (offer.Profit * offer.Units));
        _shift = GainBits - 1 - (int)Int128.Log2(allProfit);
        (_budgetRate, _fee) = relaxation.Rates(_shift);
        Improve(Int128.Max(best, _knapsack.Earned));
    }

    /// <summary>The highest profit of a real choice so far.</summary>
    public Int128 Best { get; private set; }

    public long Steps { get; private set; }

    /// <summary>Whether sets were lost because the steps or the memory ran out.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>An offer that is in no set: each set is completed with as many of its units as fit.</summary>
    public Offer Filler { get; set; }

    public Int128 GainOf(in OfferSet set) => (set.Profit << _shift) - (_budgetRate * set.Cost) - (_fee * set.Count);

    /// <summary>How much of a gain may be lost by a choice that still beats the best.</summary>
    public Int128 Spare(Int128 gain) => gain - _gainNeeded;

    public void Record(in OfferSet set)
    {
        if (set.Cost <= _knapsack.Budget && set.Count <= _knapsack.Cap)
        {
            int fill = Filler.UnitsWithin(_knapsack.Budget - set.Cost, _knapsack.Cap - set.Count);
            Int128 profit = _knapsack.Earned + set.Profit + (Filler.Profit * fill);
            if (profit > Best)
            {
                Improve(profit);
            }
        }
    }

    /// <summary>The sets worth keeping from two ordered lists, of which the second is changed first.</summary>
    /// <param name="same">Sets that stay as they are.</param>
    /// <param name="changed">Sets that take the change.</param>
    /// <param name="change">What is added to them.</param>
    /// <param name="outlook">The most that any of them can still gain afterwards.</param>
    public List<OfferSet> Merge(List<OfferSet> same, List<OfferSet> changed, OfferSet change, Int128 outlook)
    {
        List<OfferSet> merged = [];
        IsCutShort |= Steps > _stepLimit || Math.Max(same.Count, changed.Count) > MostSets;
        Steps += 1 + same.Count + changed.Count;
        bool capBinds = _knapsack.CapBinds;
        for (int first = 0, second = 0; !IsCutShort && (first < same.Count || second < changed.Count);)
        {
            bool takeSame = second == changed.Count || (first < same.Count && same[first].Precedes(changed[second] + change, capBinds));
            OfferSet set = takeSame ? same[first++] : changed[second++] + change;

            // All that a set can give up is what it began with and one more offer, each within the budget.
            bool isHopeless = set.Cost > 3 * _knapsack.Budget || Spare(GainOf(set) + outlook) < 0;
            if (isHopeless || (merged.Count > 0 && merged[^1].StandsInFor(set, capBinds)))
            {
                continue;
            }

            merged.Add(set);
            if (!takeSame)
            {
                Record(set);
            }
        }

        return merged;
    }

    private void Improve(Int128 best)
    {
        Best = best;
        Int128 next = Multiples.RoundDown(best - _knapsack.Earned, _knapsack.ProfitStep) + _knapsack.ProfitStep;
        _gainNeeded = GainOf(new OfferSet(next, _knapsack.Budget, _knapsack.Cap));
    }
}
