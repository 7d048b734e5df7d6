using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Tells a buyer why a bid was not filled. The only figures are their own, and the prices of the sales that stand.</summary>
internal sealed class PrivateReasons(StatementSale sale)
{
    private readonly SaleRecord _record = sale.Record;
    private readonly MarketData _market = sale.Record.Market;
    private readonly Dictionary<int, (decimal Lowest, decimal Highest)> _prices =
        sale.DealsOfItem.ToDictionary(item => item.Key, item => (item.Min(deal => deal.Price), item.Max(deal => deal.Price)));

    public string For(int bid)
    {
        BidResultKind? obstacle = sale.Explainer.ObstacleTo(bid);
        int won = _record.UnitsWon[bid];
        return won > 0 ? $"You won {Wording.Number(won)} of the {Wording.Count(_market.WantedBy(bid), "unit")} that you wanted. {Why(bid, obstacle)}"
            : obstacle is BidResultKind.Withdrawn or BidResultKind.Defaulted ? Why(bid, obstacle)
            : $"{Why(bid, obstacle)} {Fate(_market.BidItem[bid])}";
    }

    private string Why(int bid, BidResultKind? obstacle)
    {
        int buyer = _market.BidBuyer[bid];
        string budget = _market.Budget[buyer] == MarketData.NoBudget ? "" : sale.Style.Amount(_market.Amount(_market.Budget[buyer]));
        string cap = Wording.Count(_market.Cap[buyer], sale.HasUnits ? "unit" : "lot");
        string spent = _record.Outcome.Mechanism == Mechanism.Sequential ? "your purchases" : "your winning bids";
        return obstacle switch
        {
            null => "No more were offered.",
            BidResultKind.BelowReserve => _record.Close.Terms.ReservesAreNet
                ? "Your bid did not meet the reserve after commission."
                : "Your bid did not meet the reserve.",
            BidResultKind.OverBudget => $"Your bid was over your budget of {budget}.",
            BidResultKind.NotSubmitted => "Your limits left no room to enter it, as they had to cover every bid entered.",

            // Where winners pay less than they bid, to speak of a tie would give the winner's bid away.
            BidResultKind.Outbid or BidResultKind.LostTie when sale.Terms.Payment != PaymentRule.FirstPrice => "Another bid was ahead of yours.",
            BidResultKind.Outbid => "You were outbid.",
            BidResultKind.LostTie => "An equal bid went first under the rule for ties.",
            BidResultKind.CapReached => $"When it was decided, you had reached your limit of {cap}.",
            BidResultKind.BudgetExhausted => $"When it was decided, {spent} left too little of your budget of {budget}.",
            BidResultKind.GroupFull =>
                $"When it was decided, your group '{_market.GroupIds[_market.GroupOf(bid)]}' had all the wins that you allowed it.",
            BidResultKind.Withdrawn => "The lot was withdrawn after the close, and nothing is due for it.",
            BidResultKind.Defaulted => "Cancelled, as payment was not made.",
            BidResultKind.NotReoffered => "Another bid was ahead of yours at the close, and nothing further was offered.",
            _ => throw new ArgumentOutOfRangeException(nameof(obstacle)),
        };
    }

    private string Fate(int item) => !_prices.TryGetValue(item, out (decimal Lowest, decimal Highest) price) ? "The lot was not sold."
        : _market.OfferedOf(item) == 1 ? sale.Style.Write($"The lot sold for {price.Lowest}.")
        : sale.Style.Write($"Units sold for {price.Lowest}{(price.Highest > price.Lowest ? " or more" : "")} each.");
}
