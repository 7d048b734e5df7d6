using System.Diagnostics;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;

namespace SmartAuction.Accounts;

/// <summary>The limits on work that clears an outcome's market again, as it is or changed.</summary>
public sealed record WhatIfOptions
{
    /// <summary>How long all the searches for one outcome may take, in seconds; 0 for no limit.</summary>
    public double TimeLimitSeconds { get; init; } = new ClearingOptions().TimeLimitSeconds;

    /// <summary>The most threads to use; 0 for one per core. It changes only how soon a result is reached.</summary>
    public int ThreadCount { get; init; }

    internal ClearingOptions Limits => new() { TimeLimitSeconds = TimeLimitSeconds, ThreadCount = ThreadCount };

    /// <summary>Checks the limits, and starts the clock.</summary>
    internal Deadline Start(CancellationToken cancellation)
    {
        Limits.Validate();
        return new Deadline(Stopwatch.GetTimestamp(), TimeLimitSeconds, cancellation);
    }
}
