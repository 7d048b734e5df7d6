using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Markets made from others, whose optimum follows from theirs.</summary>
internal static class Rewritten
{
    /// <summary>Each unit as an item of its own. A bid for fewer than all units becomes a group of that many places.</summary>
    public static AuctionInstance UnitByUnit(AuctionInstance market)
    {
        Dictionary<string, string[]> copies = market.Items.ToDictionary(
            item => item.Item,
            item => Enumerable.Range(1, item.UnitsOffered).Select(unit => $"{item.Item}/{unit}").ToArray());
        AuctionInstance written = MarketRows.Build(
            market.Bids.SelectMany(bid => copies[bid.Item].Select(id => bid.UnitsWanted >= copies[bid.Item].Length
                ? new AuctionBid(bid.Buyer, id, bid.Bid)
                : new AuctionBid(bid.Buyer, id, bid.Bid) { BidGroup = bid.Item, BidGroupCap = bid.UnitsWanted })),
            market.Items.SelectMany(item => copies[item.Item].Select(id => new AuctionItem(id, item.Seller, item.Reserve))),
            market.Buyers);
        return new AuctionInstance($"{market.Name}, unit by unit", written.Data);
    }

    /// <summary>Several markets as one, in which they share no buyer and no item.</summary>
    public static AuctionInstance SideBySide(IReadOnlyList<AuctionInstance> markets)
    {
        IEnumerable<T> Each<T>(Func<AuctionInstance, IEnumerable<T>> rows, Func<T, string, T> rename) =>
            markets.SelectMany((market, index) => rows(market).Select(row => rename(row, $"{index}/")));

        return MarketRows.Build(
            Each(market => market.Bids, (bid, prefix) => bid with { Buyer = prefix + bid.Buyer, Item = prefix + bid.Item }),
            Each(market => market.Items, (item, prefix) => item with { Item = prefix + item.Item }),
            Each(market => market.Buyers, (buyer, prefix) => buyer with { Buyer = prefix + buyer.Buyer }));
    }

    public static AuctionInstance WithUnwantedItems(AuctionInstance market, int count) =>
        MarketRows.Build(market.Bids, market.Items.Concat(Enumerable.Range(1, count).Select(id => new AuctionItem($"Unwanted {id}", "", 0))), market.Buyers);
}
