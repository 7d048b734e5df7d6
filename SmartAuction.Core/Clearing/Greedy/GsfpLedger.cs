using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What GSFP has sold so far, and the room that each buyer has left.</summary>
internal sealed class GsfpLedger(MarketData market)
{
    // One bit per item, so that it stays in cache where the winners would not.
    private readonly ulong[] _soldOut = new ulong[(market.ItemCount >> 6) + 1];
    private readonly Rooms _rooms = new(market);
    private readonly bool _hasUnits = market.UnitsOffered is not null;

    public WinnerList Winners { get; } = new(market);

    public bool HasUnitsLeft(int item) => (_soldOut[item >> 6] & (1UL << item)) == 0;

    public bool IsAffordable(in GsfpCandidate candidate) => _rooms.HighestBid(candidate.Buyer) >= candidate.Amount;

    /// <summary>False for a bid that can no longer win. It does not look at groups, so that it has no branch.</summary>
    public bool MayFit(in GsfpCandidate candidate) => HasUnitsLeft(candidate.Item) & IsAffordable(in candidate);

    /// <summary>Lines 5 to 9 of Algorithm 1: the bid wins as many units as fit.</summary>
    public void Offer(in GsfpCandidate candidate)
    {
        if (!MayFit(in candidate))
        {
            return;
        }

        int most = _hasUnits ? Math.Min(market.WantedBy(candidate.Bid), Winners.UnitsLeft(candidate.Item)) : 1;
        int units = _rooms.UnitsThatFit(candidate.Buyer, candidate.Bid, candidate.Amount, most);
        if (units > 0)
        {
            _rooms.Take(candidate.Buyer, candidate.Bid, candidate.Amount, units);
            _soldOut[candidate.Item >> 6] |= (Winners.Add(candidate.Bid, candidate.Item, units) ? 1UL : 0) << candidate.Item;
        }
    }
}
