namespace SmartAuction.Accounts;

/// <summary>How far a run of searches has come.</summary>
public sealed record WhatIfProgress
{
    internal WhatIfProgress(int done, int count)
    {
        Done = done;
        Count = count;
    }

    /// <summary>The questions that have been answered or given up.</summary>
    public int Done { get; }

    /// <summary>All the questions.</summary>
    public int Count { get; }
}
