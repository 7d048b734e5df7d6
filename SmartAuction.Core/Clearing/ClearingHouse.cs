using System.Diagnostics;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Clears markets. Safe to call from many threads at once.</summary>
public static class ClearingHouse
{
    /// <summary>Allocates the items with the given mechanism and charges the winners their bids.</summary>
    /// <param name="instance">The market.</param>
    /// <param name="mechanism">The rule that decides who wins.</param>
    /// <param name="options">Limits and sale terms; the defaults when null.</param>
    /// <param name="progress">Told of each step of a PAB search, possibly on another thread.</param>
    /// <param name="cancellationToken">Abandons the clearing with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">An option is out of range, or PAB's native solver cannot load.</exception>
    public static AuctionOutcome Clear(
        AuctionInstance instance,
        Mechanism mechanism = Mechanism.PAB,
        ClearingOptions? options = null,
        IProgress<ClearingProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        long started = Stopwatch.GetTimestamp();

        // The outcome goes on reading these, and a shell could set the properties of the original.
        options = options is null ? new ClearingOptions() : options with { };
        options.Validate();
        ClearingTask task = ClearingTask.For(instance.Data, options, cancellationToken);
        Allocation allocation = mechanism switch
        {
            Mechanism.PAB => new Pab(task, options, new Deadline(started, options.TimeLimitSeconds, cancellationToken), progress).Allocate(),
            Mechanism.GSFP => Gsfp.Allocate(task),
            Mechanism.ParallelFP => ParallelFP.Allocate(task),
            _ => throw new ArgumentOutOfRangeException(nameof(mechanism)),
        };
        return FirstPricePayment.Charge(instance, mechanism, options, allocation, started);
    }
}
