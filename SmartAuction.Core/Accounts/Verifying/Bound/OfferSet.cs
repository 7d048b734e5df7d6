namespace SmartAuction.Accounts;

/// <summary>The totals of a set of offers' units.</summary>
internal readonly record struct OfferSet(Int128 Profit, long Cost, long Count)
{
    public static OfferSet operator +(in OfferSet first, in OfferSet second) =>
        new(first.Profit + second.Profit, first.Cost + second.Cost, first.Count + second.Count);

    /// <summary>Adds a unit of the offer when <paramref name="sign"/> is 1, and drops one when it is -1.</summary>
    public OfferSet With(Offer offer, int sign) =>
        new(sign > 0 ? Profit + offer.Profit : Profit - offer.Profit, Cost + (sign * offer.Cost), Count + sign);

    /// <summary>The order in which searches keep their sets, so that a set comes after any that can stand in for it.</summary>
    public bool Precedes(in OfferSet other, bool capBinds) =>
        capBinds && Count != other.Count ? Count < other.Count
        : Cost != other.Cost ? Cost < other.Cost
        : Profit >= other.Profit;

    /// <summary>Whether this set makes a later one needless. Under a cap, it can stand in only for one of the same size.</summary>
    public bool StandsInFor(in OfferSet later, bool capBinds) => Profit >= later.Profit && (!capBinds || Count == later.Count);
}
