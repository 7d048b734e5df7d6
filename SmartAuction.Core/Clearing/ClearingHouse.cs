using System.Diagnostics;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Clears markets. Safe to call from many threads at once.</summary>
public static class ClearingHouse
{
    /// <summary>Allocates the items with the given mechanism and charges the winners by the payment rule of the options.</summary>
    /// <param name="instance">The market.</param>
    /// <param name="mechanism">The rule that decides who wins.</param>
    /// <param name="options">Limits and sale terms; the defaults when null.</param>
    /// <param name="progress">Told of each step of a PAB search, possibly on another thread.</param>
    /// <param name="cancellationToken">Abandons the clearing with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">An option is out of range or does not suit the mechanism, or PAB's native solver cannot load.</exception>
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
        PaymentTerms.Refuse(PaymentTerms.Fault(options, mechanism, instance.Data));
        ClearingTask task = ClearingTask.For(instance.Data, options, cancellationToken);
        Deadline deadline = new(started, options.TimeLimitSeconds, cancellationToken);
        (Allocation allocation, Charges charges) = Sell(task, mechanism, options, deadline, progress);
        return Billing.Bill(instance, mechanism, options, allocation, charges, started);
    }

    /// <summary>Who wins, and what they pay. If only one buyer's payment is wanted, VCG spares the searches for the others'.</summary>
    internal static (Allocation, Charges) Sell(
        ClearingTask task,
        Mechanism mechanism,
        ClearingOptions options,
        Deadline deadline,
        IProgress<ClearingProgress>? progress,
        int? onlyBuyer = null)
    {
        if (mechanism == Mechanism.Sequential)
        {
            return Sequential.Sell(task, options);
        }

        Allocation allocation = mechanism switch
        {
            Mechanism.PAB => new Pab(task, options, deadline, progress).Allocate(),
            Mechanism.GSFP => Gsfp.Allocate(task),
            Mechanism.ParallelFP => ParallelFP.Allocate(task),
            _ => throw new ArgumentOutOfRangeException(nameof(mechanism)),
        };
        return (allocation, options.Payment switch
        {
            PaymentRule.SecondPrice => SecondPrices.Of(task, options.Increment, allocation),
            PaymentRule.Vcg => new VcgPayments(task, allocation, deadline).Charge(options.Threads, progress, onlyBuyer),
            _ => Charges.Bids,
        });
    }
}
