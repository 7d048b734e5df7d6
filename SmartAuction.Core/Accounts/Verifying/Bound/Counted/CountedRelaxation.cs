using System.Numerics;

namespace SmartAuction.Accounts;

/// <summary>
/// A <see cref="CountedKnapsack"/> made easy: the buyer may mix choices that each keep the groups, and need keep the budget
/// and the cap only on average. The best choice at the mix's dual values is mixed in until it no longer helps. The mix is
/// then the best there is, and it bounds every real choice.
/// </summary>
internal sealed class CountedRelaxation
{
    // Big numbers make a pivot, and an offer's gain, take about as long as this many steps.
    private const long StepsPerPivot = 200;
    private const long StepsPerOffer = 8;

    private readonly MixProgram _mix;

    public CountedRelaxation(CountedKnapsack knapsack, CancellationToken cancellation)
    {
        Knapsack = knapsack;
        _mix = new MixProgram(knapsack.Budget, knapsack.Cap);
        do
        {
            cancellation.ThrowIfCancellationRequested();
            Steps += StepsPerPivot + (StepsPerOffer * knapsack.Offers.Length);
        }
        while (_mix.TryAdd(BestChoice(), knapsack.Offers));

        Bound = knapsack.Earned + Multiples.RoundDown((Int128)(_mix.Profit / _mix.Denominator), knapsack.ProfitStep);
        BigInteger[] units = [.. Enumerable.Range(0, knapsack.Offers.Length).Select(_mix.UnitsOf)];
        WholeUnits = Array.ConvertAll(units, mixed => (int)(mixed / _mix.Denominator));
        HasFraction = Array.ConvertAll(units, mixed => mixed % _mix.Denominator != 0);
    }

    public CountedKnapsack Knapsack { get; }

    /// <summary>A profit that no choice exceeds, with what is already earned.</summary>
    public Int128 Bound { get; }

    /// <summary>The mix's units of each offer, rounded down.</summary>
    public int[] WholeUnits { get; }

    public bool[] HasFraction { get; }

    public long Steps { get; }

    /// <summary>The dual values of budget and cap, times 2^<paramref name="shift"/>.</summary>
    public (Int128 BudgetRate, Int128 Fee) Rates(int shift) =>
        ((Int128)((_mix.BudgetRate << shift) / _mix.Denominator), (Int128)((_mix.Fee << shift) / _mix.Denominator));

    /// <summary>What the mix earns from an offer.</summary>
    public Int128 ProfitFrom(int offer) => (Int128)(_mix.UnitsOf(offer) * Knapsack.Offers[offer].Profit / _mix.Denominator);

    /// <summary>A real choice close to the mix.</summary>
    public int[] Rounded()
    {
        int[] units = new int[WholeUnits.Length];
        int[] placesLeft = Array.ConvertAll(Knapsack.Groups, group => group.Places);
        OfferSet taken = default;
        int[] order = [.. Enumerable.Range(0, units.Length).Where(IsUsed).OrderByDescending(ProfitFrom)];
        Array.ForEach(order, index => Take(index, WholeUnits[index]));
        Array.ForEach(order, index => Take(index, HasFraction[index] ? 1 : 0));
        return units;

        void Take(int index, int more)
        {
            Offer offer = Knapsack.Offers[index];
            OfferSet larger = taken + offer.Times(more);
            bool needsPlace = offer.IsGrouped && units[index] == 0;
            if (more > 0 && larger.Cost <= Knapsack.Budget && larger.Count <= Knapsack.Cap && (!needsPlace || placesLeft[offer.Group]-- > 0))
            {
                units[index] += more;
                taken = larger;
            }
        }
    }

    /// <summary>Smaller knapsacks that hold every real choice between them. There are none if the mix is a real choice.</summary>
    public CountedKnapsack[] Split()
    {
        if (Array.Find(Knapsack.Groups, group => group.Members.Count(IsUsed) > group.Places) is { } overfull)
        {
            return Knapsack.SplitAtPlace(overfull.Members.Where(IsUsed).MaxBy(ProfitFrom));
        }

        int[] fractions = [.. Enumerable.Range(0, HasFraction.Length).Where(index => HasFraction[index])];
        if (fractions.Length == 0)
        {
            return [];
        }

        int chosen = fractions.MaxBy(index => (Knapsack.Offers[index].IsGrouped, Knapsack.Offers[index].Profit));
        return Knapsack.Offers[chosen].IsGrouped ? Knapsack.SplitAtPlace(chosen) : Knapsack.SplitAtUnits(chosen, WholeUnits[chosen]);
    }

    private bool IsUsed(int offer) => WholeUnits[offer] > 0 || HasFraction[offer];

    // With budget and cap charged at their dual values instead of enforced, each offer is taken whole or not at all.
    private int[] BestChoice()
    {
        Offer[] offers = Knapsack.Offers;
        BigInteger[] gains = Array.ConvertAll(
            offers, offer => ((_mix.Denominator * offer.Profit) - (_mix.BudgetRate * offer.Cost) - _mix.Fee) * offer.Units);
        int[] choice = [.. offers.Select((offer, index) => gains[index] > 0 ? offer.Units : 0)];
        foreach (OfferGroup group in Knapsack.Groups)
        {
            foreach (int index in group.Members.OrderByDescending(index => gains[index]).Skip(group.Places))
            {
                choice[index] = 0;
            }
        }

        return choice;
    }
}
