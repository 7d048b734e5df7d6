namespace SmartAuction.Clearing.Exact;

/// <summary>One of the searches that run side by side, with an incumbent and a count of work of its own.</summary>
internal sealed class Lane
{
    private readonly Func<Incumbent, IEnumerable<Pause>> _search;
    private IEnumerator<Pause>? _steps;
    private long _allowed;

    public Lane(Incumbent start, Func<Incumbent, IEnumerable<Pause>> search, long workLimit = long.MaxValue)
    {
        Incumbent = start.Fork(new WorkMeter(start.Meter.Deadline.Copy(), workLimit));
        _search = search;
    }

    public Incumbent Incumbent { get; }

    /// <summary>Goes on for so much more work, less what the last turn overran by.</summary>
    public void Run(long work)
    {
        _allowed += work;
        while (Incumbent.Meter.Done < _allowed && !Incumbent.IsOptimal)
        {
            _steps ??= _search(Incumbent).GetEnumerator();
            if (!_steps.MoveNext())
            {
                _steps = null;
                Incumbent.Meter.Add(1);
            }
        }
    }
}
