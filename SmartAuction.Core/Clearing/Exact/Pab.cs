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
    private MarketBook? _book;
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
                deadline.Await(Task.Factory.StartNew(
                    () => Search(greedy.Winners), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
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
        meter.Add(1);
        _book = new MarketBook(task, meter);
        Incumbent incumbent = new(_book.Assign(greedy), meter);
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
        ClearingStatus status = reached.IsOptimal ? ClearingStatus.Optimal
            : reached.IsSurplusProven ? ClearingStatus.SurplusOptimal
            : ClearingStatus.Feasible;
        return new Allocation(_book!.WinnersOf(reached.Units), status)
        {
            Bound = _market.Amount(reached.SurplusBound),
            ItemPrices = _book.InMoney(reached.Prices.Prices),
        };
    }
}
