namespace SmartAuction.Clearing;

/// <summary>A bid that may still win, with all that GSFP needs of it in one place. Amounts are in units.</summary>
internal struct GsfpCandidate
{
    public long Surplus;
    public long Amount;

    /// <summary>Breaks a tie in both amounts: the item's rank, or the bid's once only bids on that item are left in the tie.</summary>
    public int Rank;
    public int Bid;
    public int Item;
    public int Buyer;
}
