namespace SmartAuction.Clearing.Exact;

/// <summary>Spaces out the offers to an incumbent. Each takes a few passes over its book, which would swamp small steps on a large one.</summary>
internal sealed class Pacer(BidBook book, WorkMeter meter)
{
    private const long WorkPerBid = 200;

    private long _next;

    /// <summary>Says whether it is time for an offer, and if so starts the next wait.</summary>
    public bool IsDue()
    {
        bool isDue = meter.Done >= _next;
        _next = isDue ? meter.Done + (WorkPerBid * book.BidCount) : _next;
        return isDue;
    }
}
