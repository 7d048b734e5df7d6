namespace SmartAuction.Markets;

/// <summary>What is known about the times of the rows. One that cannot be read is a fault only if an option needs them.</summary>
internal sealed class BidTimes(bool areNeeded, FaultLog faults)
{
    public bool AreNeeded => areNeeded;

    /// <summary>The ticks of the row that is being added, or <see cref="MarketData.NoTime"/>.</summary>
    public long OfRow { get; set; } = MarketData.NoTime;

    /// <summary>The message about the first time that could not be read.</summary>
    public string? Unreadable { get; private set; }

    /// <summary>Whether day and month may have been swapped, so that the market must keep none of the times.</summary>
    public bool AreGuesses { get; set; }

    public void Refuse(Place place, string? column, string? value, Cause cause)
    {
        Unreadable ??= FaultLog.Describe(place, column, value, cause).Message;
        if (areNeeded)
        {
            faults.Add(place, column, value, cause);
        }
    }
}
