using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What GSFP has sold so far, and the room that each buyer has left.</summary>
internal sealed class GsfpLedger
{
    private const long Full = -1;

    // One bit per item, so that it stays in cache where the winners would not.
    private readonly ulong[] _sold;

    // The highest bid that each buyer can still win with: the budget left, or Full once the cap is reached.
    private readonly long[] _room;
    private readonly int[] _capLeft;

    public GsfpLedger(MarketData market)
    {
        WinningBidOfItem = GC.AllocateUninitializedArray<int>(market.ItemCount);
        Array.Fill(WinningBidOfItem, Allocation.Unsold);
        _sold = new ulong[(market.ItemCount >> 6) + 1];
        _capLeft = (int[])market.Cap.Clone();
        _room = (long[])market.Budget.Clone();
        for (int buyer = 0; buyer < _room.Length; buyer++)
        {
            if (_capLeft[buyer] == 0)
            {
                _room[buyer] = Full;
            }
        }
    }

    public int[] WinningBidOfItem { get; }

    public bool IsUnsold(int item) => (_sold[item >> 6] & (1UL << item)) == 0;

    public bool HasRoom(in GsfpCandidate candidate) => _room[candidate.Buyer] >= candidate.Amount;

    public bool Fits(in GsfpCandidate candidate) => IsUnsold(candidate.Item) & HasRoom(in candidate);

    /// <summary>Lines 5 to 9 of Algorithm 1: the bid wins if it fits.</summary>
    public void Offer(in GsfpCandidate candidate)
    {
        if (Fits(in candidate))
        {
            WinningBidOfItem[candidate.Item] = candidate.Bid;
            _sold[candidate.Item >> 6] |= 1UL << candidate.Item;
            ref long room = ref _room[candidate.Buyer];
            long left = room == MarketData.NoBudget ? room : room - candidate.Amount;
            room = --_capLeft[candidate.Buyer] == 0 ? Full : left;
        }
    }
}
