namespace SmartAuction.Markets;

/// <summary>What a column of a market's tables can hold.</summary>
internal enum Field
{
    Buyer,
    Item,
    Bid,
    Value,
    Seller,
    Reserve,
    Budget,
    Cap,
    UnitsOffered,
    UnitsWanted,
    BidGroup,
    BidGroupCap,
    Status,
    Time,
}
