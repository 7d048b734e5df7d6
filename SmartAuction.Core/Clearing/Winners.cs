using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The winning bids in the order of the trades: by item, then from the highest bid down, then by buyer.</summary>
/// <param name="Bids">Each trade's bid.</param>
/// <param name="Units">Each trade's units; null where every trade is of one.</param>
internal sealed record Winners(int[] Bids, int[]? Units = null)
{
    public int Count => Bids.Length;

    public int UnitsOf(int trade) => Units?[trade] ?? 1;

    /// <summary>The surplus of some of the trades, or of all.</summary>
    public Int128 SurplusIn(MarketData market, IEnumerable<int>? trades = null) =>
        (trades ?? Enumerable.Range(0, Count)).Aggregate(Int128.Zero, (sum, trade) => sum + (market.SurplusOf(Bids[trade]) * UnitsOf(trade)));

    public bool SameAs(Winners other) =>
        Bids.AsSpan().SequenceEqual(other.Bids) && Enumerable.Range(0, Count).All(trade => UnitsOf(trade) == other.UnitsOf(trade));

    /// <summary>From the units that each of the market's bids wins.</summary>
    public static Winners From(MarketData market, ReadOnlySpan<int> unitsOfBid)
    {
        WinnerList list = new(market);
        for (int bid = 0; bid < unitsOfBid.Length; bid++)
        {
            if (unitsOfBid[bid] > 0)
            {
                list.Add(bid, market.BidItem[bid], unitsOfBid[bid]);
            }
        }

        return list.ToWinners();
    }
}
