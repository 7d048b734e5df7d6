using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Records withdrawals and defaults after the close. Every trade that they do not cancel stands, at its price.</summary>
public static class OutcomeAmender
{
    /// <summary>Gives an amended copy of an outcome.</summary>
    /// <param name="outcome">The outcome, which may itself be amended.</param>
    /// <param name="withdrawnItems">The ids of items whose trades are cancelled, and which are never offered again.</param>
    /// <param name="defaultedBuyers">The ids of buyers whose trades are cancelled, and who win nothing afterwards.</param>
    /// <param name="reoffer">Whether the units that the defaults free are cleared again, within what is left of every limit.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid, no id is given, or an id is unknown or already amended.</exception>
    public static AuctionOutcome Amend(
        AuctionOutcome outcome,
        IEnumerable<string>? withdrawnItems = null,
        IEnumerable<string>? defaultedBuyers = null,
        bool reoffer = true,
        CancellationToken cancellationToken = default)
    {
        SaleRecord record = OutcomeVerifier.Replay(outcome, cancellationToken);
        (int[] items, int[] buyers) = AmendedIds.Find(record, withdrawnItems ?? [], defaultedBuyers ?? []);
        if (items.Length + buyers.Length == 0)
        {
            throw new AuctionException("InvalidOption", "There is nothing to amend. Give -WithdrawnItem, -DefaultedBuyer or both.");
        }

        Freed freed = record.Cancel(items, buyers);
        AuctionOutcome? resale = null;
        if (reoffer && freed.Units.Count > 0)
        {
            ReofferMarket rest = ReofferMarket.Of(record, freed);
            resale = ClearingHouse.Clear(rest.Instance, outcome.Mechanism, outcome.Options, null, cancellationToken);
            record.Resell(new Ledger(resale, cancellationToken), rest.Bids);
        }

        MarketData market = record.Market;
        AmendmentRound round = new([.. items.Select(item => market.ItemIds[item])], [.. buyers.Select(buyer => market.BuyerIds[buyer])], resale);
        return OutcomeOf(record, new SaleHistory(record.Close.Outcome, [.. outcome.History?.Rounds ?? [], round]));
    }

    private static AuctionOutcome OutcomeOf(SaleRecord record, SaleHistory history)
    {
        AuctionOutcome before = record.Outcome;
        AuctionOutcome? resale = history.Rounds[^1].Reoffer;
        Trade[] trades = [.. record.Deals.Select(record.TradeOf)];
        return new AuctionOutcome(before.Instance, before.Options)
        {
            Mechanism = before.Mechanism,
            Status = ClearingStatus.Amended,
            History = history,
            Trades = trades,
            Winners = new Winners([.. record.Deals.Select(deal => deal.Bid)], [.. record.Deals.Select(deal => deal.Units)]),
            TradeCount = trades.Length,
            UnitCount = trades.Sum(trade => (long)trade.Units),
            Surplus = Coins.Tidy(trades.Sum(trade => (trade.Bid - trade.Reserve) * trade.Units), record.Market),
            Revenue = Coins.Tidy(trades.Sum(trade => trade.Total), record.Market),
            Commission = trades.Sum(trade => trade.Commission),
            ArePaymentsProven = before.ArePaymentsProven && resale?.ArePaymentsProven != false,
            Elapsed = before.Elapsed + (resale?.Elapsed ?? TimeSpan.Zero),
        };
    }
}
