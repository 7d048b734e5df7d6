using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Pay-as-bid's allocation: the most surplus, then revenue, then units. It starts from GSFP's allocation, so however
/// early it is stopped it is never worse. docs/solver.md gives the method.
/// </summary>
internal sealed class Pab(ClearingTask task, ClearingOptions options, Deadline deadline, IProgress<ClearingProgress>? progress)
{
    // Past this size one pass over the bids can outlast the time limit, so the search is left behind rather than waited for.
    private const int MaxBidsUnwatched = 1_000_000;

    private readonly MarketData _market = task.Market;
    private BidBook? _book;
    private IdenticalItems? _identical;
    private volatile Checkpoints? _checkpoints;

    public Allocation Allocate()
    {
        bool isHuge = _market.BidCount > MaxBidsUnwatched;
        Lazy<RoughBound> rough = new(() => new RoughBound(_market));

        // The bound to fall back on takes a pass of its own, which must not wait until time is up.
        if (isHuge && options.Threads > 1)
        {
            _ = Task.Run(() => rough.Value);
        }
        else if (isHuge)
        {
            _ = rough.Value;
        }

        Allocation greedy = Gsfp.Allocate(task);
        try
        {
            if (!isHuge)
            {
                Search(greedy.Winners);
            }
            else
            {
                deadline.Await(Task.Factory.StartNew(() => Search(greedy.Winners), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }
        }
        catch (OperationCanceledException)
        {
            // A limit leaves a result; only the user's own cancellation does not.
            task.Cancellation.ThrowIfCancellationRequested();
        }

        // GSFP needs no completion: whoever it passed over had no room then, and has none now.
        return _checkpoints?.Latest is { } latest
            ? ToAllocation(latest.Reached) with { WorkDone = latest.Work }
            : greedy with { Status = ClearingStatus.Feasible, Bound = rough.Value.Amount, ItemPrices = rough.Value.Prices, WorkDone = 1 };
    }

    private void Search(Winners greedy)
    {
        // GSFP's allocation counts as the first step.
        WorkMeter meter = new(deadline, options.WorkLimit > 0 ? options.WorkLimit : long.MaxValue);
        meter.Add(1 + (50L * _market.BidCount));
        _book = BidBookWriter.From(task, deadline);
        _identical = IdenticalItems.In(_book, deadline);
        int[] unitsOfBid = new int[_market.BidCount];
        for (int trade = 0; trade < greedy.Count; trade++)
        {
            unitsOfBid[greedy.Bids[trade]] = greedy.UnitsOf(trade);
        }

        int[] start = new int[_book.BidCount];
        for (int bid = 0; bid < start.Length; bid++)
        {
            start[bid] = unitsOfBid[_book.Source[bid]];
        }

        Incumbent incumbent = new(Assignment.Of(_identical?.Counted ?? _book, _identical?.Count(start) ?? start), meter);
        Checkpoints checkpoints = _checkpoints = new Checkpoints(incumbent, GoesOn);
        checkpoints.Record("Started from GSFP's allocation.");
        new ExactSearch(incumbent, options.Threads, checkpoints.Record).Run();
    }

    private bool GoesOn(Incumbent now, string step)
    {
        if (progress is null && options.GapPercent == 0)
        {
            return true;
        }

        ClearingProgress reached = new(_market.Amount(now.Score.Surplus), _market.Amount(now.SurplusBound), step);
        progress?.Report(reached);
        return !options.Accepts(Gap.Percent(reached.Best, reached.Bound));
    }

    private Allocation ToAllocation(Incumbent reached)
    {
        BidBook book = _book!;
        int[] units = reached.Units;
        if (_identical is not null)
        {
            // The counted book does not know which of two equal bids goes first on each item.
            Assignment listed = _identical.List(units);
            GreedyCompletion.Apply(listed, new WorkMeter(new Deadline(0, 0, task.Cancellation)));
            units = listed.Units;
        }

        WinnerList winners = new(_market);
        for (int bid = 0; bid < units.Length; bid++)
        {
            if (units[bid] > 0)
            {
                winners.Add(book.Source[bid], _market.BidItem[book.Source[bid]], units[bid]);
            }
        }

        ClearingStatus status = reached.IsOptimal ? ClearingStatus.Optimal
            : reached.IsSurplusProven ? ClearingStatus.SurplusOptimal
            : ClearingStatus.Feasible;
        return new Allocation(winners.ToWinners(), status) { Bound = _market.Amount(reached.SurplusBound), ItemPrices = PricesOf(reached) };
    }

    // A supply that was cut to what its bids could take has a ceiling of zero, so its other units add nothing to the bound.
    private RowView<ItemPrice> PricesOf(Incumbent reached)
    {
        MarketData market = _market;
        WorthScale scale = reached.Book.Scale;
        long[] prices = new long[market.ItemCount];
        for (int item = 0; item < prices.Length; item++)
        {
            int rank = task.Ties.ItemRank[item];
            prices[item] = reached.Prices.Prices[_identical?.KindOf(rank) ?? rank];
        }

        return new RowView<ItemPrice>(prices.Length, item => new ItemPrice(market.ItemIds[item], scale.ToMoney(prices[item], market.Decimals)));
    }
}
