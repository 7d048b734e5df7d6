using System.Diagnostics;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The end of a search, by the clock or by the user. It only ever stops the search and never steers it,
/// which is why a proven result is the same on every run.
/// </summary>
internal sealed class Deadline(long startTimestamp, double limitSeconds, CancellationToken cancellation)
{
    public bool HasPassed =>
        cancellation.IsCancellationRequested || (limitSeconds > 0 && Stopwatch.GetElapsedTime(startTimestamp).TotalSeconds >= limitSeconds);

    public void Check()
    {
        if (HasPassed)
        {
            throw new OperationCanceledException();
        }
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
