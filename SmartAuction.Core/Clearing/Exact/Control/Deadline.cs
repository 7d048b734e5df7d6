using System.Diagnostics;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The end of a search, by the clock or by the user. It only ever stops the search and never steers it,
/// which is why a result can be repeated from the work that it records.
/// </summary>
internal sealed class Deadline(long startTimestamp, double limitSeconds, CancellationToken cancellation)
{
    private const int PollMilliseconds = 20;
    private const int PollsOfGrace = 12;

    private volatile bool _isCalledOff;

    public bool HasPassed =>
        _isCalledOff
        || cancellation.IsCancellationRequested
        || (limitSeconds > 0 && Stopwatch.GetElapsedTime(startTimestamp).TotalSeconds >= limitSeconds);

    public Deadline Copy() => new(startTimestamp, limitSeconds, cancellation);

    public void PassNow() => _isCalledOff = true;

    public void Check()
    {
        if (HasPassed)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Waits for work on another thread, but for no more than a moment past the deadline.</summary>
    public void Await(Task work)
    {
        for (int late = 0; Task.WaitAny([work], PollMilliseconds) < 0;)
        {
            if (HasPassed && ++late > PollsOfGrace)
            {
                throw new OperationCanceledException();
            }
        }

        work.GetAwaiter().GetResult();
    }

    /// <summary>Checks on every 256th turn of a loop whose turns are too short to read the clock in.</summary>
    public void Check(long turn)
    {
        if ((turn & 255) == 255)
        {
            Check();
        }
    }
}
