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
        ByBuyer(OutcomeVerifier.RequireValid(outcome, cancellationToken));

    /// <summary>A payout for every seller, in index order, also for those who sold nothing.</summary>
    /// <inheritdoc cref="ByBuyer(AuctionOutcome, CancellationToken)" path="/param|/exception"/>
    public static IReadOnlyList<SellerSettlement> BySeller(AuctionOutcome outcome, CancellationToken cancellationToken = default) =>
        BySeller(OutcomeVerifier.RequireValid(outcome, cancellationToken));

    internal static IReadOnlyList<BuyerSettlement> ByBuyer(Ledger ledger)
    {
        MarketData market = ledger.Market;
        return Rows(ledger, market.BuyerCount, bid => market.BidBuyer[bid], (buyer, wins) => new BuyerSettlement
        {
            Buyer = market.BuyerIds[buyer],
            Items = new ItemIds(Array.ConvertAll(wins, ledger.ItemOf)),
            Payment = market.Amount(ledger.Spent[buyer]),
            BudgetLeft = market.Budget[buyer] == MarketData.NoBudget ? null : market.Amount(market.Budget[buyer] - ledger.Spent[buyer]),
        });
    }

    internal static IReadOnlyList<SellerSettlement> BySeller(Ledger ledger)
    {
        MarketData market = ledger.Market;
        return Rows(ledger, market.SellerIds.Count, bid => market.ItemSeller[market.BidItem[bid]], (seller, sales) => new SellerSettlement
        {
            Seller = market.SellerIds[seller],
            Items = new ItemIds(Array.ConvertAll(sales, ledger.ItemOf)),
            Revenue = sales.Sum(ledger.AmountOf),
            Commission = sales.Sum(ledger.Terms.CommissionOn),
        });
    }

    private static RowView<T> Rows<T>(Ledger ledger, int partyCount, Converter<int, int> partyOf, Func<int, int[], T> row)
        where T : class
    {
        int[] winners = [.. ledger.WinningBids];
        Groups places = Groups.Of(Array.ConvertAll(winners, partyOf), partyCount);
        return new RowView<T>(partyCount, party => row(party, Array.ConvertAll(places[party].ToArray(), place => winners[place])));
    }
}
