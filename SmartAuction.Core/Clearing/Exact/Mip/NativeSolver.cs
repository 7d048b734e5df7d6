using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Mip;

/// <summary>
/// The one door to OR-Tools' native code, which loads only when a market first needs it. A solve runs on a thread
/// of its own, so that the deadline holds even while the solver is deaf to a request to stop.
/// </summary>
internal static class NativeSolver
{
    private const int PollMilliseconds = 20;
    private const int PollsOfGrace = 15;

    public static ProgramResult Maximize(BinaryProgram program, List<Term> objective, Int128 least, double work, Deadline deadline)
    {
        deadline.Check();
        try
        {
            return Supervise(new CpSatSearch(work, deadline), program, objective, least, deadline);
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw new AuctionException(
                "SolverUnavailable",
                $"PAB needs the native OR-Tools solver for this market, and it cannot load on {RuntimeInformation.RuntimeIdentifier}: "
                + $"{fault.GetBaseException().Message.Split('\n')[0].Trim()} "
                + "Rebuild or reinstall SmartAuction for this platform; on Windows, also install the Microsoft Visual C++ Redistributable. "
                + "GSFP and ParallelFP work without it.",
                fault);
        }
    }

    private static ProgramResult Supervise(CpSatSearch search, BinaryProgram program, List<Term> objective, Int128 least, Deadline deadline)
    {
        Task<ProgramResult> solve = Task.Factory.StartNew(
            () => search.Maximize(program, objective, least), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (int late = 0; Task.WaitAny([solve], PollMilliseconds) < 0;)
        {
            if (deadline.HasPassed)
            {
                // A request made before the search starts is lost, so it is repeated.
                search.Stop();
                if (++late > PollsOfGrace)
                {
                    _ = Task.Run(() => KeepStopping(search, solve));
                    throw new OperationCanceledException();
                }
            }
        }

        return solve.GetAwaiter().GetResult();
    }

    private static async Task KeepStopping(CpSatSearch search, Task solve)
    {
        while (!solve.IsCompleted)
        {
            search.Stop();
            await Task.Delay(PollMilliseconds).ConfigureAwait(false);
        }
    }
}
