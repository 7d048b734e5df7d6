namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Counts one thread's work in steps of very roughly a nanosecond. The count depends on the market alone, so it can
/// steer the search where the clock must not.
/// </summary>
internal sealed class WorkMeter(Deadline deadline, long limit = long.MaxValue)
{
    private const long StepsPerCheck = 200_000;

    private long _nextCheck;

    public Deadline Deadline => deadline;

    public long Done { get; private set; }

    public long Left => limit - Done;

    /// <exception cref="OperationCanceledException">The work limit or the deadline has passed.</exception>
    public void Add(long steps)
    {
        Done += steps;
        if (Done > _nextCheck)
        {
            Check();
        }
    }

    private void Check()
    {
        if (Done > limit)
        {
            throw new OperationCanceledException();
        }

        deadline.Check();
        _nextCheck = Math.Min(limit, Done + StepsPerCheck);
    }
}
