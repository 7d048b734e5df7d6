using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What every mechanism is given.</summary>
/// <param name="Market">The market.</param>
/// <param name="LowestBid">For each item, its floor: the lowest bid that can trade. It is the reserve, or more when reserves are net.</param>
/// <param name="Ties">Who goes first in a tie.</param>
/// <param name="Cancellation">Abandons the clearing.</param>
internal sealed record ClearingTask(MarketData Market, long[] LowestBid, TieOrder Ties, CancellationToken Cancellation)
{
    public static ClearingTask For(MarketData market, ClearingOptions options, CancellationToken cancellation) =>
        new(market, Commission.LowestBids(market, options), TieOrder.For(market, options), cancellation);

    public bool MeetsFloor(int bid) => Market.BidAmount[bid] >= LowestBid[Market.BidItem[bid]];

    /// <summary>Orders two bids on one item: the higher first, and of equals the first in tie order.</summary>
    public int CompareOnItem(int first, int second) => Market.BidAmount[first] != Market.BidAmount[second]
        ? Market.BidAmount[second].CompareTo(Market.BidAmount[first])
        : Ties.RankOf(first, Market.BidBuyer[first]) - Ties.RankOf(second, Market.BidBuyer[second]);
}
