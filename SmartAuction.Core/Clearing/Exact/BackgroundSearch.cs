namespace SmartAuction.Clearing.Exact;

/// <summary>
/// A search for better allocations on a copy of the incumbent, beside the main search or after it. Its result counts
/// only if the main search ended its round without a proof, so it does not matter which was quicker.
/// </summary>
internal sealed class BackgroundSearch : IDisposable
{
    private readonly Incumbent _main;
    private readonly Incumbent _copy;
    private readonly Deadline _deadline;
    private readonly Task _search;

    public BackgroundSearch(Incumbent main, bool startNow, Deadline deadline, Action<Incumbent, Deadline> search)
    {
        (_main, _copy, _deadline) = (main, main.Copy(), deadline.Copy());
        _search = new Task(() => search(_copy, _deadline), TaskCreationOptions.LongRunning);
        if (startNow)
        {
            _search.Start(TaskScheduler.Default);
        }
    }

    public void FinishUnlessProven()
    {
        if (_main.IsSurplusProven)
        {
            return;
        }

        if (_search.Status == TaskStatus.Created)
        {
            _search.RunSynchronously(TaskScheduler.Default);
        }

        _search.GetAwaiter().GetResult();
    }

    /// <summary>Stops the search and hands over what it found, also when the deadline has cut the round short.</summary>
    public void Dispose()
    {
        _deadline.PassNow();
        if (_search.Status != TaskStatus.Created && !_main.IsSurplusProven)
        {
            Task.WaitAny(_search);
            _main.Offer(_copy.Winners);
            _main.Report("Searched near the best allocation.");
        }
    }
}
