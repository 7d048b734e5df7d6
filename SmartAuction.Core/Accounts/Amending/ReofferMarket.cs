using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// The market of a re-offer: the freed units, the tradable bids that still want some, and what is left of every limit.
/// Buyers, items and bids keep their ids and their order, so ties fall as they would have at the close.
/// </summary>
/// <param name="Instance">The market.</param>
/// <param name="Bids">The sale's bid behind each of its bids.</param>
internal sealed record ReofferMarket(AuctionInstance Instance, int[] Bids)
{
    public static ReofferMarket Of(SaleRecord record, Freed freed)
    {
        MarketData market = record.Market;
        int[] items = [.. freed.Units.Keys.Order()];
        int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => freed.Units.ContainsKey(market.BidItem[bid]) && IsOpen(record, bid))];
        MarketData rest = WithLimitsLeft(record) with
        {
            ItemIds = new IdList(Array.ConvertAll(items, item => market.ItemIds[item])),
            ItemSeller = Pick(market.ItemSeller, items),
            Reserve = Pick(market.Reserve, items),
            UnitsOffered = market.UnitsOffered is null ? null : Array.ConvertAll(items, item => freed.Units[item]),
            ItemDetails = DetailTable.None,
            BidBuyer = Pick(market.BidBuyer, bids),
            BidItem = Array.ConvertAll(bids, bid => Array.BinarySearch(items, market.BidItem[bid])),
            BidAmount = Pick(market.BidAmount, bids),
            BidValue = null,
            BidTime = market.BidTime is null ? null : Pick(market.BidTime, bids),
            UnitsWanted = market.UnitsWanted is null ? null : Array.ConvertAll(bids, bid => market.WantedBy(bid) - record.UnitsWon[bid]),

            // A bid that holds units already has its place in its group.
            BidGroup = market.BidGroup is null
                ? null
                : Array.ConvertAll(bids, bid => record.UnitsWon[bid] > 0 ? MarketData.NoGroup : market.GroupOf(bid)),
        };
        return new ReofferMarket(new AuctionInstance(record.Outcome.Instance.Name, rest), bids);
    }

    private static bool IsOpen(SaleRecord record, int bid) =>
        !record.HasDefaulted[record.Market.BidBuyer[bid]]
        && record.UnitsWon[bid] < record.Market.WantedBy(bid)
        && record.Close.Terms.MeetsReserve(bid);

    private static MarketData WithLimitsLeft(SaleRecord record)
    {
        MarketData market = record.Market;
        Holdings held = record.CountHoldings();
        long unit = Money.PowerOfTen(market.Decimals);

        // Prices can be finer than bids, and a bid fits what is left exactly when it fits that rounded down.
        long BudgetLeft(long budget, int buyer) => budget == MarketData.NoBudget ? budget : budget - (long)decimal.Ceiling(held.Charged[buyer] * unit);
        return market with
        {
            Budget = [.. market.Budget.Select(BudgetLeft)],
            Cap = [.. market.Cap.Select((cap, buyer) => cap == MarketData.NoCap ? cap : cap - (int)held.Units[buyer])],
            GroupCap = [.. market.GroupCap.Select((cap, group) => cap - held.PlacesTaken[group])],
        };
    }

    private static T[] Pick<T>(T[] values, int[] indexes) => Array.ConvertAll(indexes, index => values[index]);
}
