using System.Diagnostics;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>One sale, cleared again with a single buyer's bids shaded. It may be asked from several threads at once.</summary>
/// <param name="ledger">The sale as it was.</param>
/// <param name="timeLimitSeconds">The time for all clearings together, from now; 0 for no limit.</param>
internal sealed class ShadedSales(Ledger ledger, double timeLimitSeconds)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly MarketData _market = ledger.Market;
    private readonly ClearingOptions _terms = ledger.Outcome.Options with { ThreadCount = 1 };
    private readonly ClearingTask _task = ClearingTask.For(ledger.Market, ledger.Outcome.Options, ledger.Cancellation);
    private readonly Groups _bidsOf = Groups.Of(ledger.Market.BidBuyer, ledger.Market.BuyerCount);

    private double SecondsLeft => OrEndless(timeLimitSeconds) - _clock.Elapsed.TotalSeconds;

    public void RequireValues(int buyer)
    {
        foreach (int bid in _bidsOf[buyer])
        {
            if (_market.BidValue?[bid] is null or MarketData.NoValue)
            {
                throw new AuctionException(
                    "MissingValue",
                    $"In '{ledger.Outcome.Instance.Name}', the bid by '{ledger.BuyerOf(bid)}' on '{ledger.ItemOf(bid)}' has no value, "
                    + "so what it gains is unknown. Give the bids a Value column, or generate a market with New-AuctionInstance.");
            }
        }
    }

    public Result AsBid(int buyer)
    {
        IEnumerable<Win> wins = _bidsOf[buyer].ToArray().Where(bid => ledger.UnitsWon[bid] > 0).Select(ledger.WinOf);
        decimal utility = wins.Sum(win => ValueOf(win.Bid, win.Units) - ledger.TotalOf(win));
        return new Result(null, Coins.Tidy(utility, _market), IsProven(ledger.Outcome.Status, ledger.Outcome.ArePaymentsProven));
    }

    /// <returns>Null if the time for all clearings ran out first.</returns>
    public Result? Clear(int buyer, decimal shading)
    {
        double seconds = Math.Min(SecondsLeft, OrEndless(_terms.TimeLimitSeconds));
        Result? result = seconds > 0 ? Sell(buyer, shading, seconds) : null;
        return result?.IsProven == true || SecondsLeft > 0 ? result : null;
    }

    private static double OrEndless(double limit) => limit > 0 ? limit : double.PositiveInfinity;

    // Which of several best allocations is chosen matters to a buyer, so a proof of the surplus alone is not enough.
    private static bool IsProven(ClearingStatus status, bool arePaymentsProven) =>
        status is ClearingStatus.Optimal or ClearingStatus.Heuristic && arePaymentsProven;

    private Result Sell(int buyer, decimal shading, double seconds)
    {
        long[] amounts = [.. _market.BidAmount];
        foreach (int bid in _bidsOf[buyer])
        {
            amounts[bid] = Shade(bid, shading);
        }

        ClearingTask shaded = _task with { Market = _market with { BidAmount = amounts } };
        Deadline deadline = new(Stopwatch.GetTimestamp(), double.IsFinite(seconds) ? seconds : 0, ledger.Cancellation);
        (Allocation allocation, Charges charges) = ClearingHouse.Sell(shaded, ledger.Outcome.Mechanism, _terms, deadline, null, buyer);
        Winners winners = allocation.Winners;
        decimal utility = Enumerable.Range(0, winners.Count)
            .Where(trade => _market.BidBuyer[winners.Bids[trade]] == buyer)
            .Sum(trade => ValueOf(winners.Bids[trade], winners.UnitsOf(trade)) - charges.TotalOf(shaded.Market, winners, trade));
        return new Result(shading, Coins.Tidy(utility, _market), IsProven(allocation.Status, charges.AreProven));
    }

    // The paper's equation 10, rounded down to the market's unit, and within what a market may hold.
    private long Shade(int bid, decimal shading)
    {
        long reserve = _market.Reserve[_market.BidItem[bid]];
        long amount = reserve + (long)(shading * Math.Max(0, _market.BidValue![bid] - reserve));
        return Math.Min(amount, Money.MaxUnits / _market.MostUnitsOf(bid));
    }

    private decimal ValueOf(int bid, int units) => _market.Amount(_market.BidValue![bid] * units);

    /// <summary>What a buyer gets from a shading, or from their bids as made if it is null.</summary>
    internal sealed record Result(decimal? Shading, decimal Utility, bool IsProven);
}
