namespace SmartAuction.Markets;

/// <summary>Numbers the buyers' groups and gathers their caps. A label is an id, but only among the labels of one buyer.</summary>
internal sealed class BidGroups
{
    private static readonly Cause CapWithoutGroup = new(
        "InvalidGroup", "is the cap of a group, but the bid is in none. Give the bid a BidGroup, or empty this cell.");

    private readonly IdTable _buyers;
    private readonly bool _caseSensitive;
    private readonly FaultLog _faults;
    private readonly FactColumn<ExactAmount> _caps;
    private readonly List<(int Buyer, string Label)> _groups = [];
    private readonly Dictionary<(int Buyer, string Label), int> _bySpelling = [];
    private readonly Dictionary<(int Buyer, string Appearance), int> _byAppearance = [];
    private readonly Dictionary<(int Buyer, string Capitals), int> _inAnyCase = [];
    private readonly Tally _keptApart = new();

    public BidGroups(IdTable buyers, bool caseSensitive, Duplicates duplicates, FaultLog faults)
    {
        _buyers = buyers;
        _caseSensitive = caseSensitive;
        _faults = faults;
        _caps = FactColumn.OfAmounts(Field.BidGroupCap, Describe, duplicates);
    }

    /// <summary>Whether the labels are a market's own, so that two which differ in case were meant to.</summary>
    public bool AreSaved { get; set; }

    public int Count => _groups.Count;

    /// <summary>Spellings that were taken for an earlier label of the same buyer.</summary>
    public Tally Merged { get; } = new();

    public string LabelOf(int group) => _groups[group].Label;

    public string Describe(int group) => $"group {FaultLog.Quote(LabelOf(group))} of {FaultLog.Quote(_buyers[_groups[group].Buyer])}";

    /// <summary>The group that a bid names, or <see cref="MarketData.NoGroup"/>.</summary>
    public int Join(int buyer, ReadOnlySpan<byte> spelling, ExactAmount cap, Place place)
    {
        cap = Counts.Check(Field.BidGroupCap, cap, place, _faults);
        if (spelling.IsEmpty && !cap.IsMissing)
        {
            _faults.Add(place, Field.BidGroupCap, cap.ToString(), CapWithoutGroup);
        }

        if (spelling.IsEmpty || buyer == IdTable.Refused)
        {
            return MarketData.NoGroup;
        }

        if (IdText.Decode(spelling, out string label) is { } cause)
        {
            _faults.Add(place, Field.BidGroup, label, cause);
            return MarketData.NoGroup;
        }

        if (!_bySpelling.TryGetValue((buyer, label), out int group))
        {
            group = Admit(buyer, label, place);
            _bySpelling.Add((buyer, label), group);
        }

        if (!cap.IsMissing)
        {
            _caps.Set(group, cap, place);
        }

        return group;
    }

    /// <summary>Groups are numbered by their first bid, so one whose bids were all withdrawn or replaced drops out.</summary>
    public MarketData AddTo(MarketData market, List<BidTerms> terms)
    {
        int[] kept = [.. terms.Select(bid => bid.Group).Where(group => group != MarketData.NoGroup).Distinct()];
        Dictionary<int, int> numberOf = kept.Select((group, number) => (group, number)).ToDictionary();
        return kept.Length == 0 ? market : market with
        {
            BidGroup = [.. terms.Select(bid => numberOf.GetValueOrDefault(bid.Group, MarketData.NoGroup))],
            GroupIds = new IdList(Array.ConvertAll(kept, LabelOf)),
            GroupCap = Array.ConvertAll(kept, group => Counts.ValueOf(_caps.Of(group)?.Value ?? ExactAmount.Missing, 1)),
        };
    }

    public void Report(List<string> warnings) => _keptApart.Report(
        warnings, "A saved market has groups whose labels differ only in case, and they stay apart", "Spell them alike if they are one.");

    private int Admit(int buyer, string label, Place place)
    {
        string Pair(int earlier) => $"{Describe(earlier)} and {FaultLog.Quote(label)} ({place})";
        string appearance = IdText.Appearance(label);
        string capitals = _caseSensitive ? appearance : appearance.ToUpperInvariant();
        bool hasTwin = _inAnyCase.TryGetValue((buyer, capitals), out int twin);
        bool looksAlike = _byAppearance.TryGetValue((buyer, appearance), out int alike);
        if (looksAlike || (hasTwin && !AreSaved))
        {
            int earlier = looksAlike ? alike : twin;
            Merged.Add(Pair(earlier));
            return earlier;
        }

        if (hasTwin)
        {
            _keptApart.Add(Pair(twin));
        }

        _inAnyCase.TryAdd((buyer, capitals), Count);
        _byAppearance.Add((buyer, appearance), Count);
        _groups.Add((buyer, label));
        return Count - 1;
    }
}
