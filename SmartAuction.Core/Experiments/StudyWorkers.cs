using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>
/// Threads that each generate, clear and measure one market at a time. They wait when their rows are not taken,
/// so memory holds one market per thread and a few rows, however long the study.
/// </summary>
internal sealed class StudyWorkers : IDisposable
{
    private const int RowsAheadPerThread = 16;

    private readonly StudyPlan _plan;
    private readonly ClearingOptions _options;
    private readonly BlockingCollection<MetricRow> _finished;
    private readonly CancellationToken _cancellation;

    // Threads may outlive Dispose by a moment and still use the token and the rows, so neither is disposed.
    private readonly CancellationTokenSource _stop = new();
    private ExceptionDispatchInfo? _fault;
    private int _nextPosition = -1;
    private int _running;

    public StudyWorkers(StudyPlan plan, ClearingOptions options, CancellationToken cancellation)
    {
        int threads = Math.Clamp(plan.MarketCount, 1, options.ThreadCount > 0 ? options.ThreadCount : Environment.ProcessorCount);
        _plan = plan;
        _options = options with { ThreadCount = 1 };
        _cancellation = cancellation;
        _finished = new BlockingCollection<MetricRow>(threads * RowsAheadPerThread);
        _running = threads;
        for (int thread = 0; thread < threads; thread++)
        {
            Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>Whether every row has been taken. After a fault, <see cref="Take"/> has yet to throw it.</summary>
    public bool AreFinished => _finished.IsCompleted && _fault is null;

    /// <summary>The next finished row, or null if none comes in time. A thread's fault is thrown once the finished rows are out.</summary>
    public MetricRow? Take(TimeSpan patience)
    {
        if (!_finished.TryTake(out MetricRow? row, (int)patience.TotalMilliseconds, _cancellation))
        {
            _fault?.Throw();
        }

        return row;
    }

    public void Dispose() => _stop.Cancel();

    private void Work()
    {
        try
        {
            for (int position; (position = Interlocked.Increment(ref _nextPosition)) < _plan.MarketCount;)
            {
                (GeneratorParameters parameters, Mechanism[] owed) = _plan.WorkAt(position);
                AuctionInstance? market = null;
                foreach (Mechanism mechanism in owed)
                {
                    market ??= MarketGenerator.Generate(parameters, _stop.Token);
                    _finished.Add(MetricRow.Of(ClearingHouse.Clear(market, mechanism, _options, progress: null, _stop.Token)), _stop.Token);
                }
            }
        }
        catch (Exception fault)
        {
            Interlocked.CompareExchange(ref _fault, ExceptionDispatchInfo.Capture(fault), null);
            _stop.Cancel();
        }
        finally
        {
            if (Interlocked.Decrement(ref _running) == 0)
            {
                _finished.CompleteAdding();
            }
        }
    }
}
