using System.Collections.Concurrent;
using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>What every cmdlet shares: Ctrl+C as a cancellation token, faults as error records, and work off the pipeline thread.</summary>
public abstract class AuctionCmdlet : PSCmdlet, IDisposable
{
    private const int TickMilliseconds = 200;

    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentQueue<Action> _posted = new();

    private protected CancellationToken Cancellation => _stopping.Token;

    /// <summary>Whether -WhatIf is in force, as a parameter or a preference. It must then refuse all that a real run would.</summary>
    private protected bool IsWhatIf =>
        LanguagePrimitives.IsTrue(MyInvocation.BoundParameters.GetValueOrDefault("WhatIf") ?? GetVariableValue("WhatIfPreference"));

    public void Dispose()
    {
        // A worker may outlive a stopped pipeline and still read its token, so the source is cancelled, not disposed.
        _stopping.Cancel();
        GC.SuppressFinalize(this);
    }

    protected override void StopProcessing() => _stopping.Cancel();

    /// <summary>Does the work for one input. A fault becomes an error record, and the pipeline goes on.</summary>
    private protected void Attempt(object? target, Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception fault) when (fault is AuctionException or IOException or UnauthorizedAccessException)
        {
            WriteError(ErrorRecords.For(fault, target));
        }
    }

    /// <summary>Runs work on another thread, with a progress bar if it takes a while. The default activity is the cmdlet's name.</summary>
    private protected T RunInBackground<T>(Func<T> work, string? activity = null)
    {
        using WorkProgress progress = new(this, activity ?? MyInvocation.MyCommand.Name);
        return RunInBackground(work, progress);
    }

    /// <summary>Runs one step of the work that <paramref name="progress"/> counts.</summary>
    private protected T RunInBackground<T>(Func<T> work, WorkProgress progress)
    {
        try
        {
            progress.Show();
            return RunInBackground(work, progress.Show);
        }
        finally
        {
            progress.Step();
        }
    }

    /// <summary>
    /// Runs long work on another thread, so that Ctrl+C returns at once and the streams stay with the pipeline
    /// thread. <paramref name="onTick"/> runs here a few times a second, for progress.
    /// </summary>
    private protected T RunInBackground<T>(Func<T> work, Action onTick)
    {
        Task<T> task = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([task], TickMilliseconds, Cancellation) < 0)
        {
            RunPosted();
            onTick();
        }

        RunPosted();
        return task.GetAwaiter().GetResult();
    }

    // As with Get-Process, a name that matches nothing is an error, and a pattern that matches nothing is not.
    private protected bool[]? SelectIds(AuctionOutcome outcome, string kind, IdList ids, string[]? names)
    {
        if (names is null)
        {
            return null;
        }

        IdSelection selection = RunInBackground(() => new IdSelection(ids, names, Cancellation));
        foreach (string name in selection.UnknownNames)
        {
            string message = $"The market '{outcome.Instance.Name}' has no {kind} '{name}'. "
                + $"Check the spelling, or match part of an id with a wildcard such as '*{name}*'.";
            WriteError(ErrorRecords.For(new AuctionException("IdNotFound", message), name));
        }

        return selection.IsSelected;
    }

    /// <summary>Lets background work write to a stream: the action runs on the pipeline thread.</summary>
    private protected void Post(Action write) => _posted.Enqueue(write);

    private void RunPosted()
    {
        while (_posted.TryDequeue(out Action? write))
        {
            write();
        }
    }
}
