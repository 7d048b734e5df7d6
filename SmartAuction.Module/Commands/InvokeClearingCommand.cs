using System.Diagnostics;
using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "Clearing")]
[Alias("Invoke-AuctionClearing")]
[OutputType(typeof(AuctionOutcome))]
public sealed class InvokeClearingCommand : AuctionCmdlet
{
    private const int ProgressId = 1;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionInstance))]
    public AuctionInstance[] Instance { get; set; } = [];

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [StrictNames(List = true)]
    public Mechanism[] Mechanism { get; set; } = [Clearing.Mechanism.PAB];

    [Parameter]
    [StrictNumbers]
    public double TimeLimitSeconds { get; set; } = 60;

    [Parameter]
    [StrictNumbers]
    public double GapPercent { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public long WorkLimit { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int ThreadCount { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int? TieBreakSeed { get; set; }

    [Parameter]
    [StrictNames]
    public TieBreakRule TieBreak { get; set; }

    [Parameter]
    [StrictNumbers]
    public decimal CommissionRate { get; set; }

    [Parameter]
    public SwitchParameter NetReserve { get; set; }

    [Parameter]
    [StrictNames]
    public PaymentRule Payment { get; set; }

    [Parameter]
    [IncrementScale]
    public IncrementScale Increment { get; set; } = IncrementScale.None;

    [Parameter]
    [StrictNumbers]
    public decimal PremiumRate { get; set; }

    private ClearingOptions Options => new()
    {
        TimeLimitSeconds = TimeLimitSeconds,
        GapPercent = GapPercent,
        WorkLimit = WorkLimit,
        ThreadCount = ThreadCount,
        TieBreakSeed = TieBreakSeed,
        TieBreak = TieBreak,
        CommissionRate = CommissionRate,
        NetReserve = NetReserve,
        PremiumRate = PremiumRate,
        Payment = Payment,
        Increment = Increment,
    };

    internal static string StatusOf(ClearingProgress reached) => reached.PaymentCount > 0
        ? $"{reached.PaymentsDone} of {reached.PaymentCount} VCG payments"
        : $"Best {reached.Best}, bound {reached.Bound}, gap {reached.Bound - reached.Best}";

    protected override void BeginProcessing()
    {
        try
        {
            Options.Validate(Mechanism);
        }
        catch (AuctionException fault)
        {
            ThrowTerminatingError(ErrorRecords.For(fault, null));
        }
    }

    protected override void ProcessRecord()
    {
        foreach (AuctionInstance instance in Instance)
        {
            foreach (Mechanism mechanism in Mechanism)
            {
                Attempt(instance, () => WriteObject(Clear(instance, mechanism)));
            }
        }
    }

    private AuctionOutcome Clear(AuctionInstance instance, Mechanism mechanism)
    {
        ClearingOptions options = Options;
        StepLog steps = new(step => Post(() => WriteVerbose($"{instance.Name}: {step}")));
        Stopwatch clock = Stopwatch.StartNew();
        ProgressRecord? bar = null;
        AuctionOutcome outcome = RunInBackground(
            () => ClearingHouse.Clear(instance, mechanism, options, steps, Cancellation),
            () => WriteProgress(bar = Describe(instance, steps.Latest, clock.Elapsed)));
        if (bar is not null)
        {
            WriteProgress(new ProgressRecord(ProgressId, bar.Activity, "Done") { RecordType = ProgressRecordType.Completed });
        }

        WarnIfUnproven(outcome);
        if (!outcome.ArePaymentsProven)
        {
            WriteWarning($"{instance.Name}: the VCG prices are not proven, because " + (outcome.Status == ClearingStatus.Feasible
                ? "the allocation is not. They may be too high or too low."
                : "the time limit ended their search. They may be too low. Raise -TimeLimitSeconds (0 for no limit)."));
        }

        return outcome;
    }

    private ProgressRecord Describe(AuctionInstance instance, ClearingProgress? latest, TimeSpan elapsed)
    {
        return new ProgressRecord(ProgressId, $"Clearing {instance.Name}", latest is null ? "Starting" : StatusOf(latest))
        {
            PercentComplete = TimeLimitSeconds > 0 ? (int)Math.Min(100, 100 * elapsed.TotalSeconds / TimeLimitSeconds) : -1,
        };
    }

    private void WarnIfUnproven(AuctionOutcome outcome)
    {
        if (outcome.Status is not (ClearingStatus.Feasible or ClearingStatus.SurplusOptimal) || outcome.Options.Accepts(outcome.GapPercent))
        {
            return;
        }

        bool isOutOfTime = WorkLimit == 0 || (TimeLimitSeconds > 0 && outcome.Elapsed.TotalSeconds >= TimeLimitSeconds);
        string limit = isOutOfTime ? "time" : "work";
        string state = outcome.Status == ClearingStatus.Feasible
            ? $"the {limit} limit ended the search. The surplus is {outcome.Surplus} and the optimum is at most {outcome.Bound} "
                + $"(gap {outcome.GapPercent:0.####}%)."
            : $"the surplus of {outcome.Surplus} is proven optimal, but the {limit} limit ended the search for the most revenue and "
                + "units at that surplus.";
        string wayOut = isOutOfTime
            ? $"Raise -TimeLimitSeconds (0 for no limit) to search longer; -WorkLimit {outcome.WorkDone} repeats this result."
            : "Raise -WorkLimit (0 for no limit) to search longer.";
        WriteWarning($"{outcome.Instance.Name}: {state} {wayOut}");
    }

    private sealed class StepLog(Action<string> onNewStep) : IProgress<ClearingProgress>
    {
        private volatile ClearingProgress? _latest;

        public ClearingProgress? Latest => _latest;

        public void Report(ClearingProgress value)
        {
            if (value.Step != _latest?.Step)
            {
                onNewStep(value.Step);
            }

            _latest = value;
        }
    }
}
