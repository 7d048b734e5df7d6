using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>A market as the tables of a folder or a workbook.</summary>
internal static class MarketOutput
{
    public static OutputTable[] Tables(AuctionInstance market) => [Items(market), Buyers(market), Bids(market)];

    private static OutputTable Items(AuctionInstance market) => OutputTable.From("items", market.Items,
    [
        new("Item", item => item.Item),
        new("Seller", item => item.Seller),
        new("Reserve", item => item.Reserve),
        new("UnitsOffered", item => item.UnitsOffered, market.Data.UnitsOffered is not null),
    ]);

    private static OutputTable Buyers(AuctionInstance market) => OutputTable.From("buyers", market.Buyers,
    [
        new("Buyer", buyer => buyer.Buyer),
        new("Budget", buyer => buyer.Budget),
        new("Cap", buyer => buyer.Cap),
    ]);

    private static OutputTable Bids(AuctionInstance market)
    {
        MarketData data = market.Data;
        int version = FormatVersion.Of(data);
        return OutputTable.From("bids", market.Bids,
        [
            new("Buyer", bid => bid.Buyer),
            new("Item", bid => bid.Item),
            new("Bid", bid => bid.Bid),
            new("Value", bid => bid.Value, data.BidValue is not null),
            new("UnitsWanted", bid => bid.UnitsWanted, data.UnitsWanted is not null),
            new("BidGroup", bid => bid.BidGroup, data.BidGroup is not null),
            new("BidGroupCap", bid => bid.BidGroupCap, data.BidGroup is not null),
            new("Time", bid => bid.Time is { } time ? BidTimes.Write(time) : null, data.BidTime is not null),
            new(VersionColumn.Header(version), _ => null, version > FormatVersion.First),
        ]);
    }
}
