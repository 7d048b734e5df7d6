namespace SmartAuction.Markets;

/// <summary>What a bid asks for beside its amount.</summary>
/// <param name="Units">The units that it wants.</param>
/// <param name="Group">Its group in <see cref="BidGroups"/>, or <see cref="MarketData.NoGroup"/>.</param>
internal readonly record struct BidTerms(int Units, int Group)
{
    public static BidTerms Plain => new(1, MarketData.NoGroup);
}
