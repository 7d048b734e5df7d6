using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The limits and sale terms of a clearing.</summary>
public sealed record ClearingOptions
{
    /// <summary>How long PAB may search, VCG payments included, in seconds; 0 for no limit.</summary>
    public double TimeLimitSeconds { get; init; } = 60;

    /// <summary>Stops PAB as soon as its gap is at most this percentage of its bound; 0 to go on until the optimum is proven.</summary>
    public double GapPercent { get; init; }

    /// <summary>Stops PAB after this many steps, as counted by <see cref="AuctionOutcome.WorkDone"/>; 0 for no limit.</summary>
    public long WorkLimit { get; init; }

    /// <summary>The most threads that one clearing may use; 0 for one per core. It changes only how soon a result is reached.</summary>
    public int ThreadCount { get; init; }

    /// <summary>Breaks ties by a lottery with this seed instead of by index order.</summary>
    public int? TieBreakSeed { get; init; }

    /// <summary>Which of two equal bids on an item goes first. <see cref="TieBreakRule.Earliest"/> excludes a lottery.</summary>
    public TieBreakRule TieBreak { get; init; }

    /// <summary>What winners pay. Except under <see cref="Mechanism.Sequential"/>, it does not change who wins.</summary>
    public PaymentRule Payment { get; init; }

    /// <summary>What <see cref="PaymentRule.SecondPrice"/> adds to the runner-up's bid.</summary>
    public IncrementScale Increment { get; init; } = IncrementScale.None;

    /// <summary>The platform's share of each payment, from 0 up to but not including 1.</summary>
    public decimal CommissionRate { get; init; }

    /// <summary>Lets a bid trade only if it still meets the reserve after commission.</summary>
    public bool NetReserve { get; init; }

    /// <summary>The share of each total that its buyer pays on top, from 0 up to but not including 1. It is outside the budget.</summary>
    public decimal PremiumRate { get; init; }

    internal int Threads => ThreadCount > 0 ? ThreadCount : Environment.ProcessorCount;

    internal bool StopsEarly => GapPercent != 0 || WorkLimit != 0;

    /// <summary>Every setting with its value, on one line.</summary>
    public override string ToString()
    {
        StringBuilder settings = new();
        PrintMembers(settings);
        return settings.ToString();
    }

    /// <summary>Whether a gap is small enough to stop at.</summary>
    internal bool Accepts(double? gapPercent) => GapPercent > 0 && gapPercent <= GapPercent;

    internal void Validate(IEnumerable<Mechanism> mechanisms)
    {
        Validate();
        PaymentTerms.Refuse(mechanisms.Select(mechanism => PaymentTerms.Fault(this, mechanism)).FirstOrDefault(fault => fault is not null));
    }

    internal void Validate()
    {
        if (!(TimeLimitSeconds >= 0) || double.IsInfinity(TimeLimitSeconds))
        {
            throw Invalid($"TimeLimitSeconds is {TimeLimitSeconds}. Give a number of seconds, or 0 for no limit.");
        }

        if (!(GapPercent is >= 0 and <= 100))
        {
            throw Invalid($"GapPercent is {GapPercent}. Give a percentage from 0 to 100, such as 0.01 for a hundredth of a percent.");
        }

        if (WorkLimit < 0)
        {
            throw Invalid($"WorkLimit is {WorkLimit}. Give a number of steps, such as the WorkDone of an earlier outcome, or 0 for no limit.");
        }

        if (ThreadCount < 0)
        {
            throw Invalid($"ThreadCount is {ThreadCount}. Give 1 or more, or 0 for one thread per core.");
        }

        if (!Enum.IsDefined(TieBreak))
        {
            throw Invalid($"TieBreak is {TieBreak}. Give Index or Earliest.");
        }

        if (TieBreak == TieBreakRule.Earliest && TieBreakSeed is not null)
        {
            throw Invalid($"TieBreak Earliest gives a tie to the earlier bid, and TieBreakSeed draws lots for it. Give only one of them.");
        }

        ValidateRate(nameof(CommissionRate), CommissionRate);
        ValidateRate(nameof(PremiumRate), PremiumRate);
    }

    private static void ValidateRate(string name, decimal rate)
    {
        if (rate is < 0 or >= 1 || decimal.Round(rate, Money.MaxDecimals) != rate)
        {
            throw Invalid(
                $"{name} is {rate}. Give a share from 0 to under 1 with at most {Money.MaxDecimals} decimal places, such as 0.05 for 5%.");
        }
    }

    private static AuctionException Invalid(FormattableString message) => new("InvalidOption", FormattableString.Invariant(message));
}
