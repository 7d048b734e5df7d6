namespace SmartAuction.Accounts;

/// <summary>The totals of a set of offers.</summary>
internal readonly record struct OfferSet(Int128 Profit, long Cost, int Count)
{
    /// <summary>Adds the offer when <paramref name="sign"/> is 1, and drops it when it is -1.</summary>
    public OfferSet With(Offer offer, int sign) =>
        new(sign > 0 ? Profit + offer.Profit : Profit - offer.Profit, Cost + (sign * offer.Cost), Count + sign);
}
