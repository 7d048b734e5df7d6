namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>The bids that hold any units, by bidder and by item.</summary>
internal sealed class Holders(BidBook book)
{
    public IndexedLists OfBidder { get; } = new(book.Start);

    public IndexedLists OfItem { get; } = new(book.BidsOnItem.Start);

    public void Add(int bid)
    {
        OfBidder.Add(book.Bidder[bid], bid);
        OfItem.Add(book.Item[bid], bid);
    }

    public void Remove(int bid)
    {
        OfBidder.Remove(book.Bidder[bid], bid);
        OfItem.Remove(book.Item[bid], bid);
    }
}
