namespace SmartAuction.Clearing.Exact;

/// <summary>So much of a meter's work for one search. What other searches do during its pauses is not counted.</summary>
internal sealed class WorkShare(WorkMeter meter, long allowed)
{
    public long Spent { get; private set; }

    public bool IsSpent => Spent >= allowed;

    /// <summary>Runs a search, and abandons it at the first pause after the share is spent.</summary>
    public IEnumerable<Pause> Limit(IEnumerable<Pause> search)
    {
        long start = meter.Done;
        foreach (Pause pause in search)
        {
            Spent += meter.Done - start;
            if (IsSpent)
            {
                yield break;
            }

            yield return pause;
            start = meter.Done;
        }
    }
}
