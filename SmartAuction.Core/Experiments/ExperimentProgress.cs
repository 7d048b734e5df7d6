namespace SmartAuction.Experiments;

/// <summary>How far a running experiment has come.</summary>
/// <param name="RowsDone">The rows finished, with those of earlier runs.</param>
/// <param name="RowCount">The rows of the whole study, or of this shard.</param>
/// <param name="TimeLeft">An estimate that weighs markets by their size; null until this run has finished a row.</param>
public sealed record ExperimentProgress(int RowsDone, int RowCount, TimeSpan? TimeLeft);
