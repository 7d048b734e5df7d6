using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>A market's <see cref="BidBook"/>, with identical items counted, and the way between its bids and items and the market's.</summary>
internal sealed class MarketBook
{
    private readonly ClearingTask _task;
    private readonly BidBook _listed;
    private readonly IdenticalItems? _identical;

    public MarketBook(ClearingTask task, WorkMeter meter, bool countsIdenticalItems = true)
    {
        meter.Add(50L * task.Market.BidCount);
        _task = task;
        _listed = BidBookWriter.From(task, meter.Deadline);
        _identical = countsIdenticalItems ? IdenticalItems.In(_listed, meter.Deadline) : null;
    }

    public BidBook Book => _identical?.Counted ?? _listed;

    /// <summary>As much of the market's winners as fits.</summary>
    public Assignment Assign(Winners winners)
    {
        int[] unitsOfBid = new int[_task.Market.BidCount];
        for (int trade = 0; trade < winners.Count; trade++)
        {
            unitsOfBid[winners.Bids[trade]] = winners.UnitsOf(trade);
        }

        Assignment listed = new(_listed);
        for (int bid = 0; bid < _listed.BidCount; bid++)
        {
            if (unitsOfBid[_listed.Source[bid]] is var units and > 0)
            {
                listed.AddUpTo(bid, units);
            }
        }

        return _identical is null ? listed : Assignment.Of(Book, _identical.Count(listed.Units));
    }

    public Winners WinnersOf(int[] units)
    {
        if (_identical is not null)
        {
            // The counted book does not know which of two equal bids goes first on each item.
            Assignment listed = _identical.List(units);
            GreedyCompletion.Apply(listed, new WorkMeter(new Deadline(0, 0, _task.Cancellation)));
            units = listed.Units;
        }

        WinnerList winners = new(_task.Market);
        for (int bid = 0; bid < units.Length; bid++)
        {
            if (units[bid] > 0)
            {
                winners.Add(_listed.Source[bid], _task.Market.BidItem[_listed.Source[bid]], units[bid]);
            }
        }

        return winners.ToWinners();
    }

    /// <summary>The book's prices, from one in money for each of the market's items.</summary>
    public long[] PricesFrom(decimal[] money)
    {
        long[] prices = new long[Book.ItemCount];
        for (int item = 0; item < money.Length; item++)
        {
            prices[ItemOf(item)] = Book.Scale.FromMoney(money[item], _task.Market.Decimals, Book.PriceCeiling[ItemOf(item)]);
        }

        return prices;
    }

    // A supply that was cut to what its bids could take has a ceiling of zero, so its other units add nothing to the bound.
    public RowView<ItemPrice> InMoney(long[] prices)
    {
        MarketData market = _task.Market;
        WorthScale scale = Book.Scale;
        long[] ofItem = new long[market.ItemCount];
        for (int item = 0; item < ofItem.Length; item++)
        {
            ofItem[item] = prices[ItemOf(item)];
        }

        return new RowView<ItemPrice>(ofItem.Length, item => new ItemPrice(market.ItemIds[item], scale.ToMoney(ofItem[item], market.Decimals)));
    }

    private int ItemOf(int marketItem) => _identical?.KindOf(_task.Ties.ItemRank[marketItem]) ?? _task.Ties.ItemRank[marketItem];
}
