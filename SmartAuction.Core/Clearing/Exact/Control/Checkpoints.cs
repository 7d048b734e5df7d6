namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The only results that a search can end on. Each is stamped with the work done, and neither depends on the machine.
/// So however a search is stopped, a work limit of its last stamp stops it at the same result.
/// </summary>
/// <param name="incumbent">The search.</param>
/// <param name="goesOn">Told of each checkpoint, with what the search has just done. It returns false to stop there.</param>
internal sealed class Checkpoints(Incumbent incumbent, Func<Incumbent, string, bool> goesOn)
{
    private volatile Checkpoint? _latest;

    public Checkpoint? Latest => _latest;

    /// <exception cref="OperationCanceledException">The search is to stop.</exception>
    public void Record(string step)
    {
        // Every stamp is higher than the one before, and none is over the work limit.
        incumbent.Meter.Add(1);
        _latest = new Checkpoint(incumbent.Fork(incumbent.Meter), incumbent.Meter.Done);
        if (!goesOn(incumbent, step))
        {
            throw new OperationCanceledException();
        }
    }

    internal sealed record Checkpoint(Incumbent Reached, long Work);
}
