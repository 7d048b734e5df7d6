using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Each winner pays one increment over the highest bid by another buyer that was in the running and not filled.</summary>
internal sealed class SecondPrices
{
    private const int Nobody = -1;

    private readonly ClearingTask _task;
    private readonly MarketData _market;
    private readonly IncrementScale _increment;

    // A winner who is not filled may be the highest, and cannot be their own runner-up.
    private readonly int[] _highest;
    private readonly int[] _nextHighest;

    public SecondPrices(ClearingTask task, IncrementScale increment)
    {
        _task = task;
        _market = task.Market;
        _increment = increment;
        _highest = [.. Enumerable.Repeat(Nobody, _market.ItemCount)];
        _nextHighest = [.. _highest];
    }

    /// <summary>The prices of a sale in which all items are decided together.</summary>
    /// <param name="task">The sale.</param>
    /// <param name="increment">The step over the runner-up.</param>
    /// <param name="allocation">Its winners, and the units that were submitted if only those are in the running.</param>
    public static Charges Of(ClearingTask task, IncrementScale increment, Allocation allocation)
    {
        MarketData market = task.Market;
        Winners winners = allocation.Winners;
        bool[] isFilled = new bool[market.BidCount];
        for (int trade = 0; trade < winners.Count; trade++)
        {
            isFilled[winners.Bids[trade]] = winners.UnitsOf(trade) == market.WantedBy(winners.Bids[trade]);
        }

        task.Cancellation.ThrowIfCancellationRequested();
        SecondPrices prices = new(task, increment);
        Rooms alone = new(market);
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            int inTheRunning = allocation.Submitted?[bid] ?? alone.UnitsThatFit(market.BidBuyer[bid], bid, market.BidAmount[bid], 1);
            if (inTheRunning > 0 && !isFilled[bid] && task.MeetsFloor(bid))
            {
                prices.AddUnfilled(bid);
            }
        }

        return new Charges([.. winners.Bids.Select((bid, trade) => prices.PriceOf(bid) * winners.UnitsOf(trade))]);
    }

    public void AddUnfilled(int bid)
    {
        int item = _market.BidItem[bid];
        if (Exceeds(bid, _highest[item]))
        {
            _nextHighest[item] = _highest[item];
            _highest[item] = bid;
        }
        else if (Exceeds(bid, _nextHighest[item]))
        {
            _nextHighest[item] = bid;
        }
    }

    public decimal PriceOf(int winner)
    {
        int item = _market.BidItem[winner];
        int runnerUp = _highest[item] == winner ? _nextHighest[item] : _highest[item];
        if (runnerUp == Nobody)
        {
            return _market.Amount(_task.LowestBid[item]);
        }

        decimal toBeat = _market.Amount(_market.BidAmount[runnerUp]);
        return Math.Min(toBeat + _increment.StepAt(toBeat), _market.Amount(_market.BidAmount[winner]));
    }

    private bool Exceeds(int bid, int other) => other == Nobody || _market.BidAmount[bid] > _market.BidAmount[other];
}
