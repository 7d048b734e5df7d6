using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Solvers;

/// <summary>
/// The one door to OR-Tools' native code, which loads only when a market first needs it. A solve runs on a thread
/// of its own, so that the deadline holds even while the solver is deaf to a request to stop.
/// </summary>
internal sealed class NativeCall
{
    private const int RepeatMilliseconds = 20;

    private readonly object _gate = new();
    private Action? _interrupt;

    public static T Run<T>(Func<NativeCall, T> solve, Deadline deadline)
    {
        deadline.Check();
        NativeCall call = new();
        Task<T> task = Task.Factory.StartNew(() => solve(call), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            deadline.Await(task, () => _ = call.InterruptUntilDone(task));
            return task.Result;
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw Unavailable(fault);
        }
    }

    /// <summary>Runs a solver. <paramref name="interrupt"/> is called only meanwhile, so never on a solver that has been freed.</summary>
    public T Interruptibly<T>(Func<T> solve, Action interrupt)
    {
        Listen(interrupt);
        try
        {
            return solve();
        }
        finally
        {
            Listen(null);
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

    private void Listen(Action? interrupt)
    {
        lock (_gate)
        {
            _interrupt = interrupt;
        }
    }

    // A request made before the search starts is lost, so it is repeated.
    private async Task InterruptUntilDone(Task task)
    {
        while (!task.IsCompleted)
        {
            lock (_gate)
            {
                _interrupt?.Invoke();
            }

            await Task.Delay(RepeatMilliseconds).ConfigureAwait(false);
        }
    }
}
