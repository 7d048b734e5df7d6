namespace SmartAuction.Accounts;

/// <summary>
/// Solves a <see cref="CountedKnapsack"/> by dynamic programming outward from its rounded relaxation. An offer's units may
/// rise or fall by 1, 2, 4 and so on, which reaches every number in a few stages. Small changes come first, and of those
/// the ones that lose the least, so that a good choice is known early and rules most of the rest out.
/// </summary>
internal sealed class CountedTable(CountedRelaxation relaxation, Frontier frontier, CancellationToken cancellation)
{
    private readonly Offer[] _offers = relaxation.Knapsack.Offers;
    private readonly int[] _start = relaxation.Rounded();

    /// <summary>Numbers whose sums are exactly those from 0 to the total.</summary>
    public static IEnumerable<int> Doublings(int total)
    {
        for (long size = 1, left = total; left > 0; left -= size, size *= 2)
        {
            yield return (int)Math.Min(size, left);
        }
    }

    /// <returns>Whether it is now certain that no choice beats the frontier's best.</returns>
    public bool Solve()
    {
        frontier.Record(StartingSet());
        int filler = ChooseFiller();
        Int128 outlook = 0;
        if (filler >= 0)
        {
            frontier.Filler = _offers[filler];
            outlook = Int128.Max(0, frontier.GainOf(_offers[filler].Times(_offers[filler].Units)));
            _start[filler] = 0;
        }

        Stage[] stages = [.. UnitStages(filler).Concat(GroupStages()).OrderBy(stage => (stage.Round, stage.LeastLoss))];
        List<OfferSet> sets = [StartingSet()];
        frontier.Record(sets[0]);
        outlook = stages.Aggregate(outlook, (sum, stage) => sum + stage.Outlook);
        Int128 mostGain = frontier.GainOf(sets[0]) + outlook;
        foreach (Stage stage in stages.TakeWhile(_ => sets.Count > 0 && frontier.Best < relaxation.Bound))
        {
            cancellation.ThrowIfCancellationRequested();
            outlook -= stage.Outlook;
            Int128 spare = frontier.Spare(mostGain);
            if (stage.LeastLoss <= spare)
            {
                sets = stage.Group?.Apply(sets, outlook, spare) ?? frontier.Merge(sets, sets, stage.Change, outlook);
            }
        }

        return !frontier.IsCutShort || frontier.Best >= relaxation.Bound;
    }

    private OfferSet StartingSet() => _offers.Select((offer, index) => offer.Times(_start[index])).Aggregate(default(OfferSet), (sum, set) => sum + set);

    private IEnumerable<int> Ungrouped() => Enumerable.Range(0, _offers.Length).Where(index => !_offers[index].IsGrouped);

    // The offer whose units the bound pins down the least would multiply the sets the most.
    private int ChooseFiller()
    {
        Int128 gap = frontier.GainOf(new OfferSet(relaxation.Bound - frontier.Best, 0, 0));
        Int128 Freedom(Offer offer) => Int128.Min(offer.Units, gap / (1 + Int128.Abs(frontier.GainOf(offer.Times(1)))));
        return Ungrouped().OrderByDescending(index => Freedom(_offers[index])).FirstOrDefault(-1);
    }

    private IEnumerable<Stage> UnitStages(int filler)
    {
        int reach = Reach();
        return Ungrouped().Where(index => index != filler).SelectMany(index =>
            Changes(_offers[index], Math.Min(reach, _offers[index].Units - _start[index]), 1)
                .Concat(Changes(_offers[index], Math.Min(reach, _start[index]), -1)));
    }

    private IEnumerable<Stage> Changes(Offer offer, int most, int sign) => Doublings(most).Select((units, round) =>
    {
        OfferSet change = offer.Times(sign * units);
        Int128 gain = frontier.GainOf(change);
        return new Stage(round, Int128.Max(0, -gain), Int128.Max(0, gain), change);
    });

    private IEnumerable<Stage> GroupStages() => relaxation.Knapsack.Groups
        .Select(group => new GroupStage(group, _offers, _start, frontier))
        .Select(group => new Stage(0, group.LeastLoss, group.Outlook, Group: group));

    // Without groups, some best choice differs from the mix by at most the number of offers times the largest subdeterminant
    // of the limits, which is at most the highest cost: the proximity theorem of Cook, Gerards, Schrijver and Tardos.
    private int Reach() => relaxation.Knapsack.Groups.Length > 0
        ? int.MaxValue
        : int.CreateSaturating(1 + ((Int128)_offers.Length * _offers.Max(offer => Math.Max(1, offer.Cost))));

    private sealed record Stage(int Round, Int128 LeastLoss, Int128 Outlook, OfferSet Change = default, GroupStage? Group = null);
}
