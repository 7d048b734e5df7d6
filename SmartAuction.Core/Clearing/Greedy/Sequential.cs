using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// A sale in lot order: each item in its turn is sold down the bids whose buyers still have room. Budgets are charged
/// the prices, so here alone the payment rule has a say in who wins.
/// </summary>
internal sealed class Sequential
{
    private readonly ClearingTask _task;
    private readonly MarketData _market;
    private readonly Rooms _rooms;
    private readonly WinnerList _winners;
    private readonly SecondPrices? _secondPrices;
    private readonly Dictionary<int, decimal> _totalOfBid = [];

    // In the market's unit, which a price may divide.
    private readonly decimal[] _paid;
    private readonly List<int> _live = [];
    private readonly List<(int Bid, int Units)> _sold = [];

    private Sequential(ClearingTask task, ClearingOptions options)
    {
        _task = task;
        _market = task.Market;
        _rooms = new Rooms(_market);
        _winners = new WinnerList(_market);
        _secondPrices = options.Payment == PaymentRule.SecondPrice ? new SecondPrices(task, options.Increment) : null;
        _paid = new decimal[_market.BuyerCount];
    }

    public static (Allocation Allocation, Charges Charges) Sell(ClearingTask task, ClearingOptions options) =>
        new Sequential(task, options).Run();

    private (Allocation, Charges) Run()
    {
        Groups byItem = Groups.Of(_market.BidItem, _market.ItemCount);
        Comparison<int> bestFirst = _task.CompareOnItem;
        for (int item = 0; item < _market.ItemCount; item++)
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            FindLive(byItem[item]);
            _live.Sort(bestFirst);
            KnockDown(item);
            foreach ((int bid, int units) in _sold)
            {
                Charge(bid, units);
            }
        }

        Winners winners = _winners.ToWinners();
        Charges charges = _secondPrices is null ? Charges.Bids : new Charges(Array.ConvertAll(winners.Bids, bid => _totalOfBid[bid]));
        return (new Allocation(winners), charges);
    }

    private void FindLive(ReadOnlySpan<int> bids)
    {
        _live.Clear();
        foreach (int bid in bids)
        {
            if (_task.MeetsFloor(bid) && UnitsThatFit(bid, 1) > 0)
            {
                _live.Add(bid);
            }
        }
    }

    private void KnockDown(int item)
    {
        _sold.Clear();
        foreach (int bid in _live)
        {
            int units = UnitsThatFit(bid, Math.Min(_market.WantedBy(bid), _winners.UnitsLeft(item)));
            if (units > 0)
            {
                _winners.Add(bid, item, units);
                _sold.Add((bid, units));
            }

            if (units < _market.WantedBy(bid))
            {
                _secondPrices?.AddUnfilled(bid);
            }
        }
    }

    private void Charge(int bid, int units)
    {
        int buyer = _market.BidBuyer[bid];
        if (_secondPrices is null)
        {
            _rooms.Take(buyer, bid, _market.BidAmount[bid], units);
            return;
        }

        // Bids are whole units, so one fits what is left exactly when it fits that rounded down.
        decimal before = decimal.Ceiling(_paid[buyer]);
        _totalOfBid[bid] = _secondPrices.PriceOf(bid) * units;
        _paid[buyer] += _totalOfBid[bid] * Money.PowerOfTen(_market.Decimals);
        _rooms.Take(buyer, bid, amount: 0, units);
        _rooms.Spend(buyer, (long)(decimal.Ceiling(_paid[buyer]) - before));
    }

    private int UnitsThatFit(int bid, int most) => _rooms.UnitsThatFit(_market.BidBuyer[bid], bid, _market.BidAmount[bid], most);
}
