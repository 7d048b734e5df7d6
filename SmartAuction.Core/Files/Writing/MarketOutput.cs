using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>A market as the tables of a folder or a workbook. The details of sellers stand beside their items.</summary>
internal static class MarketOutput
{
    public static OutputTable[] Tables(AuctionInstance market) => [Items(market), Buyers(market), Bids(market)];

    private static OutputTable Items(AuctionInstance market) => OutputTable.From("items", market.Items,
    [
        new("Item", item => item.Item),
        new("Seller", item => item.Seller),
        new("Reserve", item => item.Reserve),
        new("UnitsOffered", item => item.UnitsOffered, market.Data.UnitsOffered is not null),
        new("Currency", _ => market.Currency, market is { Currency: not null, BidCount: 0 }),
        .. Details<AuctionItem>(market.Data.ItemDetails, Field.Item, TableKind.Items, item => item.Details),
        .. Details<AuctionItem>(market.Data.SellerDetails, Field.Seller, TableKind.Items, item => item.SellerDetails),
    ]);

    private static OutputTable Buyers(AuctionInstance market) => OutputTable.From("buyers", market.Buyers,
    [
        new("Buyer", buyer => buyer.Buyer),
        new("Budget", buyer => buyer.Budget),
        new("Cap", buyer => buyer.Cap),
        new("Currency", _ => market.Currency, market is { Currency: not null, ItemCount: 0 }),
        .. Details<AuctionBuyer>(market.Data.BuyerDetails, Field.Buyer, TableKind.Buyers, buyer => buyer.Details),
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
            new("Currency", bid => bid.Currency, data.Currency is not null),
            new(VersionColumn.Header(version), _ => null, version > FormatVersion.First),
        ]);
    }

    private static IEnumerable<OutputColumn<T>> Details<T>(
        DetailTable details, Field owner, TableKind table, Func<T, AuctionDetails> detailsOf) =>
        from column in details.Columns
        let header = ReadsBack(column.Header, owner, table) ? column.Header : DetailHeaders.Explicit($"{owner} details", column.Header)
        select new OutputColumn<T>(header, row => detailsOf(row).GetValueOrDefault(column.Header));

    private static bool ReadsBack(string header, Field owner, TableKind table) =>
        char.IsLetter(header[0]) && !DetailHeaders.IsExplicit(header)
        && !Array.Exists(table.Fields, field => HeaderNames.IsKnown(HeaderText.Key(header), field))
        && DetailHeaders.OwnersOf(header, table.Fields[0], hasSellers: true).SequenceEqual([owner]);
}
