namespace SmartAuction.Accounts;

/// <summary>
/// Lets the sets of a <see cref="CountedTable"/> choose anew within one group. They are kept apart by the places that they
/// use. For the bound, each place is charged a rent, which is refunded for all the group's places.
/// </summary>
internal sealed class GroupStage
{
    private readonly Frontier _frontier;
    private readonly int _places;
    private readonly Int128 _rent;
    private readonly Member[] _members;

    public GroupStage(OfferGroup group, Offer[] offers, int[] start, Frontier frontier)
    {
        _frontier = frontier;
        _places = group.Places;

        // Any rent is valid. One between the gains of the last member in and the first out gives the least bound.
        Int128[] gains = [.. group.Members.Select(index => Int128.Max(0, GainOf(offers[index], offers[index].Units))).OrderDescending()];
        _rent = (gains[_places - 1] + gains[_places]) / 2;

        // Those that start with a place go first, so that no set ever has more members than places.
        _members = [.. group.Members.OrderBy(index => start[index] == 0).Select(index => MemberOf(offers[index], start[index]))];
        Outlook = _members.Aggregate(_rent * _places, (sum, member) => sum + member.Outlook);
        LeastLoss = _members.Min(member => member.LeastLoss);
    }

    /// <summary>The most that choosing anew can gain.</summary>
    public Int128 Outlook { get; }

    /// <summary>Any change falls short of <see cref="Outlook"/> by at least this.</summary>
    public Int128 LeastLoss { get; }

    /// <param name="sets">The sets so far.</param>
    /// <param name="after">The most that later stages can gain.</param>
    /// <param name="spare">The most that a better choice can lose.</param>
    public List<OfferSet> Apply(List<OfferSet> sets, Int128 after, Int128 spare)
    {
        Member[] open = Array.FindAll(_members, member => member.LeastLoss <= spare);
        int places = _places - _members.Count(member => member.LeastLoss > spare && member.Start > 0);
        Int128 outlook = open.Aggregate(after, (sum, member) => sum + member.Outlook);
        List<List<OfferSet>> byPlacesUsed = [sets];
        foreach (Member member in open.TakeWhile(_ => !_frontier.IsCutShort))
        {
            outlook -= member.Outlook;
            if (byPlacesUsed.Count <= places)
            {
                byPlacesUsed.Add([]);
            }

            for (int used = byPlacesUsed.Count - 1; used >= 0; used--)
            {
                Int128 ahead = outlook + (_rent * (places - used));
                List<OfferSet> placed = used == 0 ? [] : Place(byPlacesUsed[used - 1], member, ahead);
                byPlacesUsed[used] = _frontier.Merge(placed, byPlacesUsed[used], member.Offer.Times(-member.Start), ahead);
            }
        }

        return byPlacesUsed.Aggregate((all, next) => _frontier.Merge(all, next, default, after));
    }

    // The sets with every number of the member's units from 1, reached from the number that gains the most.
    private List<OfferSet> Place(List<OfferSet> sets, Member member, Int128 ahead)
    {
        Offer offer = member.Offer;
        bool gains = GainOf(offer, 1) > 0;
        sets = _frontier.Merge([], sets, offer.Times((gains ? offer.Units : 1) - member.Start), ahead);
        foreach (int units in CountedTable.Doublings(offer.Units - 1))
        {
            sets = _frontier.Merge(sets, sets, offer.Times(gains ? -units : units), ahead);
        }

        return sets;
    }

    private Member MemberOf(Offer offer, int start)
    {
        Int128 AfterRent(int units) => units == 0 ? 0 : GainOf(offer, units) - _rent;
        Int128 most = Int128.Max(0, AfterRent(offer.Units));
        int[] extremes = [0, 1, start - 1, start + 1, offer.Units];
        Int128 bestOther = extremes.Where(units => units >= 0 && units <= offer.Units && units != start).Max(AfterRent);
        return new Member(offer, start, most - GainOf(offer, start), most - bestOther);
    }

    private Int128 GainOf(Offer offer, int units) => _frontier.GainOf(offer.Times(units));

    private sealed record Member(Offer Offer, int Start, Int128 Outlook, Int128 LeastLoss);
}
