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
        NativeSolver.Require();
        Task<T> task = Task.Factory.StartNew(solve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            deadline.Await(task);
            return task.Result;
        }
        catch (Exception fault) when (fault.GetBaseException() is EntryPointNotFoundException mismatch)
        {
            throw NativeSolver.Unavailable($"{mismatch.Message} Rebuild or reinstall SmartAuction.");
        }
    }
}
