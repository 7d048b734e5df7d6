using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Who pays and who receives what. The payouts and the commission add up to the payments exactly.</summary>
public static class Settlement
{
    /// <summary>An invoice for every buyer, in index order, also for those who won nothing.</summary>
    /// <param name="outcome">The outcome to settle.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid.</exception>
    public static IReadOnlyList<BuyerSettlement> ByBuyer(AuctionOutcome outcome, CancellationToken cancellationToken = default) =>
        ByBuyer(SaleRecord.Of(outcome, cancellationToken));

    /// <summary>A payout for every seller, in index order, also for those who sold nothing.</summary>
    /// <inheritdoc cref="ByBuyer(AuctionOutcome, CancellationToken)" path="/param|/exception"/>
    public static IReadOnlyList<SellerSettlement> BySeller(AuctionOutcome outcome, CancellationToken cancellationToken = default) =>
        BySeller(SaleRecord.Of(outcome, cancellationToken));

    internal static IReadOnlyList<BuyerSettlement> ByBuyer(SaleRecord record)
    {
        MarketData market = record.Market;
        return Rows(record, market.BuyerCount, bid => market.BidBuyer[bid], (buyer, deals) =>
        {
            decimal payment = Coins.Tidy(deals.Sum(deal => deal.Total), market);
            (CellList<string> items, CellList<int> units) = ItemsOf(market, deals);
            return new BuyerSettlement
            {
                Buyer = market.BuyerIds[buyer],
                Items = items,
                Units = units,
                Payment = payment,
                Premium = deals.Sum(deal => deal.Premium),
                BudgetLeft = market.Budget[buyer] == MarketData.NoBudget ? null : market.Amount(market.Budget[buyer]) - payment,
            };
        });
    }

    internal static IReadOnlyList<SellerSettlement> BySeller(SaleRecord record)
    {
        MarketData market = record.Market;
        return Rows(record, market.SellerIds.Count, bid => market.ItemSeller[market.BidItem[bid]], (seller, deals) =>
        {
            (CellList<string> items, CellList<int> units) = ItemsOf(market, deals);
            return new SellerSettlement
            {
                Seller = market.SellerIds[seller],
                Items = items,
                Units = units,
                Revenue = deals.Sum(deal => deal.Total),
                Commission = deals.Sum(deal => deal.Commission),
            };
        });
    }

    private static (CellList<string> Items, CellList<int> Units) ItemsOf(MarketData market, Deal[] deals)
    {
        IGrouping<int, Deal>[] items = [.. deals.GroupBy(deal => market.BidItem[deal.Bid])];
        return (new(Array.ConvertAll(items, item => market.ItemIds[item.Key])), new(Array.ConvertAll(items, item => item.Sum(deal => deal.Units))));
    }

    private static RowView<T> Rows<T>(SaleRecord record, int partyCount, Func<int, int> partyOf, Func<int, Deal[], T> row)
        where T : class
    {
        Groups places = Groups.Of([.. record.Deals.Select(deal => partyOf(deal.Bid))], partyCount);
        return new RowView<T>(partyCount, party => row(party, Array.ConvertAll(places[party].ToArray(), place => record.Deals[place])));
    }
}
