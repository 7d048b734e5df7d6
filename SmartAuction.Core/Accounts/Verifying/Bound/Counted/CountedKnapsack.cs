using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>One buyer's choice of how many units to take of each offer, or what is left of it once part has been decided.</summary>
internal sealed class CountedKnapsack
{
    private CountedKnapsack(IEnumerable<Offer> offers, Func<int, int> placesOf, long budget, long cap, Int128 earned)
    {
        Offers =
        [
            .. offers.Select(offer => offer with { Units = offer.UnitsWithin(budget, cap) })
                .Where(offer => offer.Units > 0 && (!offer.IsGrouped || placesOf(offer.Group) > 0)),
        ];
        Groups = RenumberGroups(placesOf);
        Earned = earned;
        ProfitStep = Offers.Aggregate(Int128.Zero, (step, offer) => Multiples.CommonDivisor(step, offer.Profit));
        Int128 costStep = Offers.Aggregate(Int128.Zero, (step, offer) => Multiples.CommonDivisor(step, offer.Cost));
        Budget = (long)Multiples.RoundDown(budget, costStep);
        long mostThatFit = MostUnitsThatFit();
        CapBinds = cap < mostThatFit;

        // A cap that even a mix cannot reach gets no fee, which would blunt the bounds of single sets.
        Cap = CapBinds ? cap : mostThatFit + 1;
    }

    /// <summary>All the units of any one offer are within the budget and the cap.</summary>
    public Offer[] Offers { get; }

    /// <summary>Only the groups that have more offers than places.</summary>
    public OfferGroup[] Groups { get; }

    public long Budget { get; }

    public long Cap { get; }

    /// <summary>False when every set within the budget is also within the cap.</summary>
    public bool CapBinds { get; }

    /// <summary>Every offer's profit is a multiple of this.</summary>
    public Int128 ProfitStep { get; }

    /// <summary>The profit of the units that are already decided.</summary>
    public Int128 Earned { get; }

    /// <summary>For a buyer without a budget, nothing has a cost.</summary>
    public static CountedKnapsack Of(List<Offer> offers, long budget, int cap, int[] groupCaps)
    {
        long units = cap == MarketData.NoCap ? long.MaxValue : cap;
        return budget == MarketData.NoBudget
            ? new(offers.Select(offer => offer with { Cost = 0 }), group => groupCaps[group], 0, units, 0)
            : new(offers, group => groupCaps[group], budget, units, 0);
    }

    /// <summary>Two knapsacks that hold every choice between them: with at most so many units of the offer, and with more.</summary>
    public CountedKnapsack[] SplitAtUnits(int index, int units)
    {
        Offer offer = Offers[index];
        OfferSet taken = offer.Times(units + 1);
        IEnumerable<Offer> rest = Replacing(index, offer with { Units = offer.Units - units - 1 });
        return [Limiting(index, units), new(rest, PlacesOf, Budget - taken.Cost, Cap - taken.Count, Earned + taken.Profit)];
    }

    /// <summary>Two knapsacks that hold every choice between them: without the offer, and with a place of its group kept for it.</summary>
    public CountedKnapsack[] SplitAtPlace(int index)
    {
        Offer offer = Offers[index];
        IEnumerable<Offer> placed = Replacing(index, offer with { Group = MarketData.NoGroup });
        return [Limiting(index, 0), new(placed, group => PlacesOf(group) - (group == offer.Group ? 1 : 0), Budget, Cap, Earned)];
    }

    /// <summary>The choices in which each group's places go to the members that have the most merit.</summary>
    public CountedKnapsack WithPlacesGiven(Func<int, Int128> merit)
    {
        IEnumerable<int> placed = Groups.SelectMany(group => group.Members.OrderByDescending(merit).Take(group.Places));
        return new(Offers.Where(offer => !offer.IsGrouped).Concat(placed.Select(index => Offers[index])), PlacesOf, Budget, Cap, Earned);
    }

    private int PlacesOf(int group) => Groups[group].Places;

    private CountedKnapsack Limiting(int index, int units) =>
        new(Replacing(index, Offers[index] with { Units = units }), PlacesOf, Budget, Cap, Earned);

    private IEnumerable<Offer> Replacing(int index, Offer changed) => Offers.Select((offer, place) => place == index ? changed : offer);

    private OfferGroup[] RenumberGroups(Func<int, int> placesOf)
    {
        List<OfferGroup> binding = [];
        IEnumerable<int> grouped = Enumerable.Range(0, Offers.Length).Where(index => Offers[index].IsGrouped);
        foreach (IGrouping<int, int> members in grouped.ToLookup(index => Offers[index].Group))
        {
            OfferGroup group = new([.. members], placesOf(members.Key));
            bool binds = group.Members.Length > group.Places;
            foreach (int index in group.Members)
            {
                Offers[index] = Offers[index] with { Group = binds ? binding.Count : MarketData.NoGroup };
            }

            if (binds)
            {
                binding.Add(group);
            }
        }

        return [.. binding];
    }

    private long MostUnitsThatFit()
    {
        OfferSet cheapest = default;
        foreach (Offer offer in Offers.OrderBy(offer => offer.Cost))
        {
            cheapest += offer.Times(offer.UnitsWithin(Budget - cheapest.Cost, long.MaxValue));
        }

        return cheapest.Count;
    }
}
