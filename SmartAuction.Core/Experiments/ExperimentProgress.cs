namespace SmartAuction.Experiments;

/// <summary>How far a running experiment has come.</summary>
public sealed record ExperimentProgress
{
    internal ExperimentProgress(int rowsDone, int rowCount, TimeSpan? timeLeft) =>
        (RowsDone, RowCount, TimeLeft) = (rowsDone, rowCount, timeLeft);

    /// <summary>The rows finished, with those of earlier runs.</summary>
    public int RowsDone { get; }

    /// <summary>The rows of the whole study, or of this shard.</summary>
    public int RowCount { get; }

    /// <summary>An estimate that weighs markets by their size; null until this run has finished a row.</summary>
    public TimeSpan? TimeLeft { get; }
}
