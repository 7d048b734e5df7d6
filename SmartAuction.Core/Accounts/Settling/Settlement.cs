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
        return Rows(ledger, market.BuyerCount, bid => market.BidBuyer[bid], (buyer, wins) =>
        {
            decimal payment = Coins.Tidy(wins.Sum(ledger.TotalOf), market);
            return new BuyerSettlement
            {
                Buyer = market.BuyerIds[buyer],
                Items = new CellList<string>(Array.ConvertAll(wins, win => ledger.ItemOf(win.Bid))),
                Units = new CellList<int>(Array.ConvertAll(wins, win => win.Units)),
                Payment = payment,
                BudgetLeft = market.Budget[buyer] == MarketData.NoBudget ? null : market.Amount(market.Budget[buyer]) - payment,
            };
        });
    }

    internal static IReadOnlyList<SellerSettlement> BySeller(Ledger ledger)
    {
        MarketData market = ledger.Market;
        return Rows(ledger, market.SellerIds.Count, bid => market.ItemSeller[market.BidItem[bid]], (seller, sales) =>
        {
            int[] items = [.. sales.Select(win => market.BidItem[win.Bid]).Distinct()];
            return new SellerSettlement
            {
                Seller = market.SellerIds[seller],
                Items = new CellList<string>(Array.ConvertAll(items, item => market.ItemIds[item])),
                Units = new CellList<int>(Array.ConvertAll(items, item => ledger.UnitsSold[item])),
                Revenue = sales.Sum(ledger.TotalOf),
                Commission = sales.Sum(ledger.CommissionOf),
            };
        });
    }

    private static RowView<T> Rows<T>(Ledger ledger, int partyCount, Func<int, int> partyOf, Func<int, Win[], T> row)
        where T : class
    {
        Groups places = Groups.Of(Array.ConvertAll(ledger.Wins, win => partyOf(win.Bid)), partyCount);
        return new RowView<T>(partyCount, party => row(party, Array.ConvertAll(places[party].ToArray(), place => ledger.Wins[place])));
    }
}
