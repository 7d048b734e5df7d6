using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>A study: every market of a grid, cleared with every mechanism and measured.</summary>
public sealed record Experiment
{
    /// <summary>The markets.</summary>
    public required ParameterGrid Grid { get; init; }

    /// <summary>The mechanisms; the paper's three by default.</summary>
    public IReadOnlyList<Mechanism> Mechanisms { get; init; } = [Mechanism.ParallelFP, Mechanism.GSFP, Mechanism.PAB];

    /// <summary>The terms of each clearing. Its thread count is the number of markets cleared at once, each on one thread.</summary>
    public ClearingOptions Options { get; init; } = new();

    /// <summary>Which part of the study to run, from 0.</summary>
    public int ShardIndex { get; init; }

    /// <summary>The number of parts, of about equal cost, whose rows together are the whole study's.</summary>
    public int ShardCount { get; init; } = 1;

    /// <summary>
    /// Runs the study as it is enumerated. It gives the rows that the results file already holds, then the missing ones
    /// as they finish, roughly largest market first. Ending the enumeration stops the work and frees the file.
    /// </summary>
    /// <param name="resultsPath">The CSV file that each row is added to before it is given; null for none.</param>
    /// <param name="progress">Told at the start and a few times a second, on the enumerating thread.</param>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">
    /// A parameter is out of range, or the file is in use, damaged or another study's. The file is left untouched.
    /// </exception>
    public IEnumerable<MetricRow> Run(string? resultsPath = null, IProgress<ExperimentProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        StudyPlan plan = new(this, cancellationToken);
        using ResultsFile? results = resultsPath is null ? null : ResultsFile.Open(resultsPath, plan, cancellationToken);
        foreach (MetricRow row in results?.SavedRows(cancellationToken) ?? [])
        {
            yield return row;
        }

        using StudyWorkers workers = new(plan, Options, cancellationToken);
        StudyClock clock = new(plan, progress);
        while (!workers.AreFinished)
        {
            clock.ReportIfDue();
            if (workers.Take(StudyClock.Interval) is { } row)
            {
                results?.Append(row);
                clock.Count(row);
                yield return row;
            }
        }
    }

    /// <summary>Refuses what <see cref="Run"/> would refuse at its start, and runs nothing.</summary>
    internal void Check(string? resultsPath, CancellationToken cancellation)
    {
        StudyPlan plan = new(this, cancellation);
        if (resultsPath is not null)
        {
            ResultsFile.Check(resultsPath, plan, cancellation);
        }
    }
}
