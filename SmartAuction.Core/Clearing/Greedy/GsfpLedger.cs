using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What GSFP has sold so far, and the room that each buyer has left.</summary>
internal sealed class GsfpLedger
{
    private const long Full = -1;

    // One bit per item, so that it stays in cache where the winners would not.
    private readonly ulong[] _sold;
    private readonly Room[] _rooms;

    public GsfpLedger(MarketData market)
    {
        WinningBidOfItem = GC.AllocateUninitializedArray<int>(market.ItemCount);
        Array.Fill(WinningBidOfItem, Allocation.Unsold);
        _sold = new ulong[(market.ItemCount >> 6) + 1];
        _rooms = new Room[market.BuyerCount];
        for (int buyer = 0; buyer < _rooms.Length; buyer++)
        {
            _rooms[buyer] = new Room { HighestBid = market.Cap[buyer] == 0 ? Full : market.Budget[buyer], CapLeft = market.Cap[buyer] };
        }
    }

    public int[] WinningBidOfItem { get; }

    public bool IsUnsold(int item) => (_sold[item >> 6] & (1UL << item)) == 0;

    /// <summary>The highest bid that a buyer can still win with: the budget left, or -1 once the cap is reached.</summary>
    public long HighestBid(int buyer) => _rooms[buyer].HighestBid;

    public bool Fits(in GsfpCandidate candidate) => IsUnsold(candidate.Item) & HighestBid(candidate.Buyer) >= candidate.Amount;

    /// <summary>Lines 5 to 9 of Algorithm 1: the bid wins if it fits.</summary>
    public void Offer(in GsfpCandidate candidate)
    {
        if (Fits(in candidate))
        {
            WinningBidOfItem[candidate.Item] = candidate.Bid;
            _sold[candidate.Item >> 6] |= 1UL << candidate.Item;
            ref Room room = ref _rooms[candidate.Buyer];
            long left = room.HighestBid == MarketData.NoBudget ? MarketData.NoBudget : room.HighestBid - candidate.Amount;

            // Full once the cap is used up, without a branch that no processor could predict.
            room.HighestBid = left | ((--room.CapLeft - 1L) >> 63);
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Room
    {
        public long HighestBid;
        public int CapLeft;
    }
}
