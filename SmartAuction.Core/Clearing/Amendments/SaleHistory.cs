using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>How an amended outcome came about.</summary>
/// <param name="AtClose">The outcome before any amendment.</param>
/// <param name="Rounds">What followed, in order.</param>
internal sealed record SaleHistory(AuctionOutcome AtClose, IReadOnlyList<AmendmentRound> Rounds)
{
    public IReadOnlyList<Amendment> ListAmendments()
    {
        List<Amendment> amendments = [];
        List<Trade> standing = [.. AtClose.Trades];
        for (int round = 1; round <= Rounds.Count; round++)
        {
            (IReadOnlyList<string> items, IReadOnlyList<string> buyers, AuctionOutcome? reoffer) = Rounds[round - 1];
            ILookup<string, Trade> withdrawn = Cancel(standing, items, trade => trade.Item);
            ILookup<string, Trade> defaulted = Cancel(standing, buyers, trade => trade.Buyer);
            ILookup<string, Trade> resold = (reoffer?.Trades ?? []).ToLookup(trade => trade.Item);
            standing.AddRange(reoffer?.Trades ?? []);
            amendments.AddRange(items.Select(item => Row(round, AmendmentKind.WithdrawnItem, item, [.. withdrawn[item]], null, [])));
            amendments.AddRange(
                from buyer in buyers
                let newTrades = defaulted[buyer].Select(trade => trade.Item).Distinct().SelectMany(item => resold[item])
                let status = defaulted.Contains(buyer) ? reoffer?.Status : null
                select Row(round, AmendmentKind.DefaultedBuyer, buyer, [.. defaulted[buyer]], status, [.. newTrades]));
        }

        return RowView.Of(amendments);
    }

    private static ILookup<string, Trade> Cancel(List<Trade> standing, IReadOnlyList<string> ids, Func<Trade, string> idOf)
    {
        HashSet<string> named = [.. ids];
        ILookup<string, Trade> cancelled = standing.Where(trade => named.Contains(idOf(trade))).ToLookup(idOf);
        standing.RemoveAll(trade => named.Contains(idOf(trade)));
        return cancelled;
    }

    private static Amendment Row(int round, AmendmentKind kind, string id, Trade[] cancelled, ClearingStatus? status, Trade[] made) => new()
    {
        Round = round,
        Kind = kind,
        Id = id,
        CancelledTrades = RowView.Of(cancelled),
        ReofferStatus = status,
        NewTrades = RowView.Of(made),
    };
}
