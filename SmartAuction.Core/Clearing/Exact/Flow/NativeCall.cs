using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Flow;

/// <summary>
/// The one door to OR-Tools' native code, which loads only when a market first needs it. A solve cannot be interrupted,
/// so it runs on a thread of its own, which is left behind at the deadline.
/// </summary>
internal static class NativeCall
{
    public static T Run<T>(Func<T> solve, Deadline deadline)
    {
        deadline.Check();
        Task<T> task = Task.Factory.StartNew(solve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            deadline.Await(task);
            return task.Result;
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw Unavailable(fault);
        }
    }

    private static AuctionException Unavailable(Exception fault) => new(
        "SolverUnavailable",
        $"PAB needs the native OR-Tools solver for this market, and it cannot load on {RuntimeInformation.RuntimeIdentifier}: "
        + $"{Cause(fault)} "
        + "Rebuild or reinstall SmartAuction for this platform; on Windows, also install the Microsoft Visual C++ Redistributable. "
        + "GSFP and ParallelFP work without it.",
        fault);

    // The runtime lists every path it tried. The first lines hold the reason, such as a library that the solver needs in turn.
    private static string Cause(Exception fault) =>
        string.Join(' ', fault.GetBaseException().Message.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Take(2));
}
