using System.Diagnostics;

namespace SmartAuction.Benchmarks;

/// <summary>The best of at least three runs and at least a second, which is long enough for the JIT to settle.</summary>
internal static class BestTime
{
    public static (double Seconds, T Result) Of<T>(Func<T> work)
    {
        double best = double.PositiveInfinity;
        Stopwatch total = Stopwatch.StartNew();
        for (int run = 1; ; run++)
        {
            GC.Collect();
            long started = Stopwatch.GetTimestamp();
            T result = work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(started).TotalSeconds);
            if (run >= 3 && total.Elapsed.TotalSeconds >= 1)
            {
                return (best, result);
            }
        }
    }
}
