using SmartAuction.Clearing;

namespace SmartAuction.Tests.Clearing.Exact;

internal sealed class ProgressRecorder(int stopAt = 0, CancellationTokenSource? stop = null) : List<ClearingProgress>, IProgress<ClearingProgress>
{
    public void Report(ClearingProgress value)
    {
        Add(value);
        if (Count == stopAt)
        {
            stop?.Cancel();
        }
    }
}
