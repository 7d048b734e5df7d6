using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// The rule that every mechanism shares: a buyer has room for more units of a bid if their cap, their budget and the
/// bid's group allow it. Only the verifier states it again, so that it shares no fault with what it checks.
/// </summary>
internal sealed class Rooms
{
    private readonly Room[] _rooms;
    private readonly int[]? _groupOfBid;
    private readonly int[] _placesLeft;

    public Rooms(MarketData market)
        : this(market.Budget, market.Cap, market.BidGroup, market.GroupCap)
    {
    }

    public Rooms(long[] budgets, int[] caps, int[]? groupOfBid, int[] groupCaps)
    {
        _rooms = GC.AllocateUninitializedArray<Room>(budgets.Length);
        for (int buyer = 0; buyer < _rooms.Length; buyer++)
        {
            _rooms[buyer] = new Room(budgets[buyer], caps[buyer]);
        }

        _groupOfBid = groupOfBid;
        _placesLeft = (int[])groupCaps.Clone();
    }

    /// <inheritdoc cref="Room.HighestBid"/>
    public long HighestBid(int buyer) => _rooms[buyer].HighestBid;

    public long BudgetLeft(int buyer) => _rooms[buyer].BudgetLeft;

    public int CapLeft(int buyer) => _rooms[buyer].CapLeft;

    public int PlacesLeft(int group) => _placesLeft[group];

    /// <summary>How many more units fit, up to <paramref name="most"/>. A bid that holds some already has its place in its group.</summary>
    public int UnitsThatFit(int buyer, int bid, long amount, int most, int held = 0) =>
        held == 0 && GroupOf(bid) is var group and not MarketData.NoGroup && _placesLeft[group] <= 0
            ? 0
            : _rooms[buyer].UnitsThatFit(amount, most);

    /// <summary>Charges a bid that holds some units for so many more, or refunds them if they are negative.</summary>
    public void Take(int buyer, int bid, long amount, int units, int held = 0)
    {
        _rooms[buyer].Take(amount, units);
        if (GroupOf(bid) is var group and not MarketData.NoGroup)
        {
            _placesLeft[group] -= Math.Sign(held + units) - Math.Sign(held);
        }
    }

    /// <summary>Charges the budget alone.</summary>
    public void Spend(int buyer, long amount) => _rooms[buyer].Spend(amount);

    private int GroupOf(int bid) => _groupOfBid?[bid] ?? MarketData.NoGroup;
}
