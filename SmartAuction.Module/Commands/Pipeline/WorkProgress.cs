using System.Diagnostics;
using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>A progress bar that appears only once work has taken a while, and goes when it is disposed. Use it on the pipeline thread.</summary>
/// <param name="cmdlet">Shows the bar.</param>
/// <param name="activity">The bar's title.</param>
/// <param name="stepCount">How many pieces the work has, each ended by <see cref="Step"/>.</param>
internal sealed class WorkProgress(Cmdlet cmdlet, string activity, int stepCount = 1) : IDisposable
{
    private const int Id = 10;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _due = Interval;
    private int _done;
    private bool _isShown;

    /// <summary>The wait before the bar appears, and between changes. Tests set it to zero, so that they need no slow work.</summary>
    public static TimeSpan Interval { get; set; } = TimeSpan.FromMilliseconds(350);

    /// <summary>Asked for the status in place of the count of steps, where the work knows better how far it has come.</summary>
    public Func<(string Status, int Percent)?>? Describe { get; init; }

    public void Step() => _done++;

    public void Show()
    {
        if (_clock.Elapsed < _due)
        {
            return;
        }

        _due = _clock.Elapsed + Interval;
        _isShown = true;
        string time = $"{(int)_clock.Elapsed.TotalSeconds} s so far";
        (string Status, int Percent)? reached =
            Describe?.Invoke() ?? (stepCount > 1 ? ($"{_done} of {stepCount} done", (int)(100L * _done / stepCount)) : null);
        cmdlet.WriteProgress(new ProgressRecord(Id, activity, reached is null ? time : $"{reached.Value.Status}, {time}")
        {
            PercentComplete = reached?.Percent ?? -1,
        });
    }

    public void Dispose()
    {
        try
        {
            if (_isShown)
            {
                cmdlet.WriteProgress(new ProgressRecord(Id, activity, "Done") { RecordType = ProgressRecordType.Completed });
            }
        }
        catch (PipelineStoppedException)
        {
            // This must not replace the exception that is ending the pipeline, such as that of Select-Object -First.
        }
    }
}
