namespace SmartAuction.Markets;

/// <summary>Stops the reading as soon as a market outgrows <see cref="MarketData.MaxRows"/>.</summary>
internal static class RowLimit
{
    public static void Check(int countSoFar, Place place)
    {
        if (countSoFar >= MarketData.MaxRows)
        {
            throw Exceeded(place);
        }
    }

    private static AuctionException Exceeded(Place place) => new(
        "LimitExceeded",
        FormattableString.Invariant($"{place}: a market may have at most {MarketData.MaxRows:N0} bids, items or buyers. ")
        + "Split it into smaller ones.");
}
