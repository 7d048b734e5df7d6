using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>What the cmdlets that clear an outcome's market again share: limits, a choice of ids and a progress bar.</summary>
public abstract class WhatIfCmdlet : AuctionCmdlet
{
    [Parameter]
    [StrictNumbers]
    public double TimeLimitSeconds { get; set; } = new WhatIfOptions().TimeLimitSeconds;

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int ThreadCount { get; set; }

    private protected WhatIfOptions Limits => new() { TimeLimitSeconds = TimeLimitSeconds, ThreadCount = ThreadCount };

    protected override void BeginProcessing()
    {
        try
        {
            Validate();
        }
        catch (AuctionException fault)
        {
            ThrowTerminatingError(ErrorRecords.For(fault, null));
        }
    }

    private protected virtual void Validate() => Limits.Limits.Validate();

    /// <summary>Refuses parameters that would do nothing.</summary>
    private protected void RefuseWithout(string needed, params string[] parameters)
    {
        if (Array.Find(parameters, MyInvocation.BoundParameters.ContainsKey) is { } given)
        {
            throw new AuctionException("InvalidOption", $"-{given} has no effect without -{needed}. Give both, or neither.");
        }
    }

    private protected T Search<T>(string activity, string noun, Func<IProgress<WhatIfProgress>, T> work) => Search(
        activity, work, latest => ($"{latest.Done} of {latest.Count} {noun}", (int)(100L * latest.Done / latest.Count)));

    private protected T Search<T, TProgress>(
        string activity, Func<IProgress<TProgress>, T> work, Func<TProgress, (string Status, int Percent)> describe)
        where TProgress : class
    {
        Latest<TProgress> progress = new();
        using WorkProgress bar = new(this, activity) { Describe = () => progress.Value is { } latest ? describe(latest) : null };
        return RunInBackground(() => work(progress), bar);
    }

    private sealed class Latest<T> : IProgress<T>
        where T : class
    {
        private volatile T? _value;

        public T? Value => _value;

        public void Report(T value) => _value = value;
    }
}
