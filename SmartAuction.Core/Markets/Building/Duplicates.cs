namespace SmartAuction.Markets;

/// <summary>Refuses repeated bids and conflicting facts, or decides them by the rule and counts them.</summary>
internal sealed class Duplicates(DuplicateRule rule, BidTimes times, FaultLog faults)
{
    private const string WayOut = "Remove one, or use -OnDuplicate Highest, Last or Latest.";

    public DuplicateRule Rule => rule;

    public BidTimes Times => times;

    public int BidCount { get; set; }

    public int FactCount { get; set; }

    /// <summary>Bids that Last kept although another row has a later time.</summary>
    public Tally Outdated { get; } = new();

    /// <summary>Bids that Latest kept only because their row comes later.</summary>
    public Tally Simultaneous { get; } = new();

    /// <summary>Whether a repeat takes the place of what came in an earlier row.</summary>
    public bool Replaces(bool isHigher, long time, long earlierTime) => rule switch
    {
        DuplicateRule.Highest => isHigher,
        DuplicateRule.Latest => time == MarketData.NoTime || time >= earlierTime,
        _ => true,
    };

    public void RefuseBid(Place place, string buyer, string item, ExactAmount amount, Place earlierPlace, ExactAmount earlier)
    {
        string wayOut = rule == DuplicateRule.Latest
            ? "-OnDuplicate Latest needs a time for both. Fill them in, name their column with -Column @{ Time = '<header>' }, or use Last."
            : WayOut;
        faults.Add(place, Field.Bid, amount.ToString(), new Cause(
            "DuplicateBid",
            $"is a duplicate bid by {FaultLog.Quote(buyer)} on {FaultLog.Quote(item)}, "
            + $"after {earlier} in {earlierPlace.SeenFrom(place)}. {wayOut}"));
    }

    public void RefuseFact(Place place, Field field, string value, string earlier) =>
        faults.Add(place, field, value, new Cause("ConflictingFact", $"conflicts with {earlier}. {WayOut}"));

    public void Report(List<string> warnings)
    {
        if (BidCount + FactCount == 0)
        {
            return;
        }

        string doubt = rule == DuplicateRule.Last && times.Unreadable is { } unreadable
            ? $" Last goes by the order of the rows, which could not be checked against the times as Latest would read them: {unreadable}"
            : "";
        warnings.Add($"-OnDuplicate {rule} resolved {Counted(BidCount, "repeated bid")} and {Counted(FactCount, "conflicting value")}.{doubt}");
        Outdated.Report(
            warnings, "-OnDuplicate Last kept bids that are older than one in an earlier row", "To go by time, use -OnDuplicate Latest.");
        Simultaneous.Report(
            warnings, "Repeated bids have the same time, so the later row was kept", "Remove one of each, or give finer times.");
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
