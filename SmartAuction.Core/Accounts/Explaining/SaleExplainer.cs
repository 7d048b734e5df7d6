using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Gives each bid's result as the sale now stands: its fate at the close, and then in each amendment that touched it.</summary>
internal sealed class SaleExplainer
{
    private readonly SaleRecord _record;
    private readonly MarketData _market;
    private readonly AmountStyle _style;
    private readonly BidExplainer _close;
    private readonly BidExplainer?[] _reoffers;
    private readonly ILookup<int, Deal> _cancelled;
    private readonly HashSet<int> _relievedBuyers;

    public SaleExplainer(SaleRecord record, AmountStyle style)
    {
        _record = record;
        _market = record.Market;
        _style = style;
        _close = new BidExplainer(record.Close, style);
        _reoffers = [.. record.Rounds.Select(round => round.Reoffer is null ? null : new BidExplainer(round.Reoffer, style))];
        _cancelled = record.Cancelled.ToLookup(deal => deal.Bid);
        _relievedBuyers = [.. record.Cancelled.Select(deal => _market.BidBuyer[deal.Bid])];
    }

    public BidResultKind ResultOf(int bid) =>
        _record.UnitsWon[bid] == _market.WantedBy(bid) ? BidResultKind.Won
        : _record.UnitsWon[bid] > 0 ? BidResultKind.PartlyWon
        : ObstacleTo(bid)!.Value;

    /// <summary>What keeps further units from a bid that is not filled; null if no more were offered.</summary>
    public BidResultKind? ObstacleTo(int bid)
    {
        if (_record.IsWithdrawn[_market.BidItem[bid]])
        {
            return BidResultKind.Withdrawn;
        }

        if (_cancelled.Contains(bid))
        {
            return BidResultKind.Defaulted;
        }

        BidResultKind? obstacle = _close.ObstacleTo(bid);
        if (obstacle is BidResultKind.BelowReserve or BidResultKind.OverBudget or null)
        {
            return obstacle;
        }

        foreach (int round in RoundsOf(bid))
        {
            obstacle = ObstacleIn(round, bid, obstacle.Value);
        }

        return obstacle;
    }

    public BidResult Explain(int bid)
    {
        BidResult atClose = _close.Explain(bid);
        if (_record.Rounds.Count == 0)
        {
            return atClose;
        }

        string[] later = [.. Sequel(bid)];
        bool isDated = later.Length > 0 || (_relievedBuyers.Contains(_market.BidBuyer[bid]) && atClose.Result != BidResultKind.Won);
        return atClose with
        {
            Result = ResultOf(bid),
            UnitsWon = _record.UnitsWon[bid],
            Explanation = isDated ? string.Join(' ', later.Prepend($"At the close: {atClose.Explanation}")) : atClose.Explanation,
        };
    }

    private IEnumerable<int> RoundsOf(int bid) =>
        Enumerable.Range(0, _record.Rounds.Count).Where(round => _record.Rounds[round].Units.ContainsKey(_market.BidItem[bid]));

    // Negative if the bid took no part in the round.
    private int PlaceIn(int round, int bid) => Array.BinarySearch(_record.Rounds[round].Bids, bid);

    private BidResultKind ObstacleIn(int round, int bid, BidResultKind before)
    {
        if (_reoffers[round] is not { } reoffer)
        {
            return before is BidResultKind.Outbid or BidResultKind.LostTie ? BidResultKind.NotReoffered : before;
        }

        return PlaceIn(round, bid) is var place and >= 0
            ? reoffer.ObstacleTo(place) switch
            {
                // The budget of a re-offer is what was left of the buyer's.
                BidResultKind.OverBudget => BidResultKind.BudgetExhausted,
                null => BidResultKind.NotReoffered,
                BidResultKind obstacle => obstacle,
            }
            : BidResultKind.Defaulted;
    }

    private string InReoffer(int round, int place)
    {
        BidResult result = _reoffers[round]!.Explain(place);
        MarketData rest = _record.Rounds[round].Reoffer!.Market;
        return result.Result switch
        {
            BidResultKind.OverBudget =>
                _style.Write($"In the re-offer, the bid was more than the {rest.Amount(rest.Budget[rest.BidBuyer[place]])} left of the budget."),
            BidResultKind.Won => $"In the re-offer: {result.Explanation}",
            _ => $"In the re-offer, whose budgets and caps are what was left of them: {result.Explanation}",
        };
    }

    private IEnumerable<string> Sequel(int bid)
    {
        bool hasDefaulted = _record.HasDefaulted[_market.BidBuyer[bid]];
        bool isWithdrawn = _record.IsWithdrawn[_market.BidItem[bid]];
        foreach (int round in RoundsOf(bid))
        {
            int units = _record.Rounds[round].Units[_market.BidItem[bid]];
            string freed = $"A default then freed {(_market.OfferedOf(_market.BidItem[bid]) == 1 ? "the item" : Wording.Count(units, "unit"))}";
            if (PlaceIn(round, bid) is var place and >= 0)
            {
                yield return $"{freed}. {InReoffer(round, place)}";
            }
            else if (!_cancelled.Contains(bid) && _record.UnitsWon[bid] < _market.WantedBy(bid))
            {
                string why = _record.Close.Terms.MeetsReserve(bid) ? "the buyer had defaulted too" : "the bid was still too low";
                yield return _reoffers[round] is null ? $"{freed}, and there was no re-offer." : $"{freed}, but {why}.";
            }
        }

        string cause = isWithdrawn && hasDefaulted && _cancelled.Contains(bid) ? "The buyer defaulted and the item was withdrawn"
            : isWithdrawn ? "The item was then withdrawn"
            : "The buyer then defaulted";
        if (_cancelled.Contains(bid))
        {
            yield return _style.Write($"{cause}, so the sale for {_cancelled[bid].Sum(deal => deal.Total)} was cancelled.");
        }
        else if (isWithdrawn)
        {
            yield return $"{cause}.";
        }
    }
}
