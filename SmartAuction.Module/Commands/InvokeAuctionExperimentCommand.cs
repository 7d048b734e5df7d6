using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "AuctionExperiment", DefaultParameterSetName = GeneratorSet, SupportsShouldProcess = true)]
[OutputType(typeof(MetricRow))]
public sealed class InvokeAuctionExperimentCommand : GeneratorCmdlet
{
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter]
    public SwitchParameter PaperGrid { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [StrictNames(List = true)]
    public Mechanism[] Mechanism { get; set; } = [Clearing.Mechanism.PAB, Clearing.Mechanism.GSFP, Clearing.Mechanism.ParallelFP];

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int ShardIndex { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int ShardCount { get; set; } = 1;

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int ThreadCount { get; set; }

    [Parameter]
    [StrictNumbers]
    public double TimeLimitSeconds { get; set; } = new ClearingOptions().TimeLimitSeconds;

    [Parameter]
    [StrictNumbers]
    public double GapPercent { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public long WorkLimit { get; set; }

    [Parameter]
    [StrictNumbers]
    public decimal CommissionRate { get; set; }

    [Parameter]
    public SwitchParameter NetReserve { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int? TieBreakSeed { get; set; }

    [Parameter]
    [StrictNames]
    public TieBreakRule TieBreak { get; set; }

    [Parameter]
    [StrictNames]
    public PaymentRule Payment { get; set; }

    [Parameter]
    [IncrementScale]
    public IncrementScale Increment { get; set; } = IncrementScale.None;

    protected override void EndProcessing() => Attempt(Path, () =>
    {
        string? path = Path is null ? null : this.ResolveLiteral(Path);
        Experiment experiment = new()
        {
            Grid = GridFor(path),
            Mechanisms = Mechanism,
            ShardIndex = ShardIndex,
            ShardCount = ShardCount,
            Options = new()
            {
                ThreadCount = ThreadCount,
                TimeLimitSeconds = TimeLimitSeconds,
                GapPercent = GapPercent,
                WorkLimit = WorkLimit,
                CommissionRate = CommissionRate,
                NetReserve = NetReserve,
                TieBreakSeed = TieBreakSeed,
                TieBreak = TieBreak,
                Payment = Payment,
                Increment = Increment,
            },
        };
        if (IsWhatIf)
        {
            experiment.Check(path, Cancellation);
        }

        string share = ShardCount == 1 ? "" : $"shard {ShardIndex} of {ShardCount} in a study of ";
        if (ShouldProcess(path ?? "the pipeline", $"Clear {share}{Accounts.Wording.Count(experiment.Grid.Count, "market")} with {string.Join(", ", Mechanism)}"))
        {
            Run(experiment, path);
        }
    });

    private ParameterGrid GridFor(string? path)
    {
        if (PaperGrid)
        {
            return CombinationsOver(ParameterGrid.Paper);
        }

        if (Seed is null && ShardCount > 1)
        {
            throw new AuctionException("InvalidOption", "Each shard would draw a seed of its own, and so run a different study. Give them all the same -Seed.");
        }

        return Seed is null && path is not null && ResultsFile.FirstSeed(path) is int recorded
            ? CombinationsOver(new ParameterGrid { Seed = [recorded] })
            : Combinations();
    }

    private void Run(Experiment experiment, string? path)
    {
        ProgressBar bar = new(this);
        int unproven = 0;
        int unprovenPayments = 0;
        try
        {
            foreach (MetricRow row in experiment.Run(path, bar, Cancellation))
            {
                unproven += row.Status is ClearingStatus.Feasible or ClearingStatus.SurplusOptimal && !ReachedItsGap(row) ? 1 : 0;
                unprovenPayments += row.ArePaymentsProven == false ? 1 : 0;
                WriteObject(row);
            }
        }
        catch (Exception fault) when (fault is AuctionException or IOException)
        {
            bar.Close();
            throw;
        }

        bar.Close();
        if (unproven > 0)
        {
            WriteWarning($"The {(WorkLimit > 0 ? "work or time" : "time")} limit ended {unproven} of the PAB runs before a full proof; see their Status. "
                + $"Raise {(WorkLimit > 0 ? "-WorkLimit or " : "")}-TimeLimitSeconds (0 for no limit), with a new results file.");
        }

        if (unprovenPayments > 0)
        {
            WriteWarning($"The VCG prices of {unprovenPayments} of the runs are not proven; see their ArePaymentsProven.");
        }
    }

    // A row does not say why its search ended, but with no limit reached it can only have been the gap.
    private bool ReachedItsGap(MetricRow row) => GapPercent > 0 && WorkLimit == 0 && (TimeLimitSeconds == 0 || row.RuntimeSeconds < TimeLimitSeconds);

    private sealed class ProgressBar(Cmdlet cmdlet) : IProgress<ExperimentProgress>
    {
        private const int Id = 2;
        private const string Activity = "Running the experiment";

        private bool _isOpen;

        public void Report(ExperimentProgress value)
        {
            if (!_isOpen)
            {
                _isOpen = true;
                cmdlet.WriteVerbose($"{value.RowsDone} of {value.RowCount} rows were done already.");
            }

            cmdlet.WriteProgress(new ProgressRecord(Id, Activity, $"{value.RowsDone} of {value.RowCount} rows")
            {
                PercentComplete = (int)(100L * value.RowsDone / Math.Max(1, value.RowCount)),
                SecondsRemaining = (int?)value.TimeLeft?.TotalSeconds ?? -1,
            });
        }

        public void Close()
        {
            if (_isOpen)
            {
                cmdlet.WriteProgress(new ProgressRecord(Id, Activity, "Done") { RecordType = ProgressRecordType.Completed });
            }
        }
    }
}
