namespace SmartAuction.Markets;

/// <summary>Refuses repeated bids and conflicting facts, or counts those that the rule resolved.</summary>
internal sealed class Duplicates(DuplicateRule rule, FaultLog faults)
{
    private const string WayOut = "Remove one, or use -OnDuplicate Highest or Last.";

    public DuplicateRule Rule => rule;

    public int BidCount { get; set; }

    public int FactCount { get; set; }

    public void RefuseBid(Place place, string buyer, string item, ExactAmount amount, Place earlierPlace, ExactAmount earlier) => faults.Add(
        place,
        Field.Bid,
        amount.ToString(),
        new Cause("DuplicateBid", $"is a duplicate bid by {FaultLog.Quote(buyer)} on {FaultLog.Quote(item)}, after {earlier} in {earlierPlace.SeenFrom(place)}. {WayOut}"));

    public void RefuseFact(Place place, Field field, string value, string earlier) =>
        faults.Add(place, field, value, new Cause("ConflictingFact", $"conflicts with {earlier}. {WayOut}"));

    public void Report(List<string> warnings)
    {
        if (BidCount + FactCount > 0)
        {
            warnings.Add($"-OnDuplicate {rule} resolved {Counted(BidCount, "repeated bid")} and {Counted(FactCount, "conflicting value")}.");
        }
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
