using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>The bids read so far, in columns. They all come from one table, or from the market that it edits.</summary>
internal sealed class BidRows
{
    private const int Removed = -1;

    // Negative for a row of the original market.
    private readonly List<int> _lines = [];
    private readonly List<long> _times = [];
    private Origin? _origin;
    private Origin? _original;

    public List<int> Buyers { get; } = [];

    public List<int> Items { get; } = [];

    public List<ExactAmount> Amounts { get; } = [];

    /// <summary>Empty until a bid has a value, and from then on as long as the other columns.</summary>
    public List<ExactAmount> Values { get; } = [];

    /// <summary>Empty until a bid has units or a group, and from then on as long as the other columns.</summary>
    public List<BidTerms> Terms { get; } = [];

    public int Count => Amounts.Count;

    public bool HasValues => Values.Exists(value => !value.IsMissing);

    public Place PlaceOf(int bid) => new(_lines[bid] < 0 ? _original! : _origin!, Math.Abs(_lines[bid]));

    /// <summary>Null when no bid has a time.</summary>
    public long[]? Times() => _times.Exists(time => time != MarketData.NoTime) ? [.. _times] : null;

    /// <summary>Null when every bid wants one unit.</summary>
    public int[]? UnitsWanted() => Terms.Exists(terms => terms.Units > 1) ? [.. Terms.Select(terms => terms.Units)] : null;

    public void Add(int buyer, int item, ExactAmount amount, ExactAmount value, BidTerms terms, long time, Place place)
    {
        RowLimit.Check(Count, place);
        if (!value.IsMissing || Values.Count > 0)
        {
            CollectionsMarshal.SetCount(Values, Count);
            Values.Add(value);
        }

        if (time != MarketData.NoTime || _times.Count > 0)
        {
            Append(_times, time, MarketData.NoTime);
        }

        if (terms.Units > 1 || terms.Group != MarketData.NoGroup || Terms.Count > 0)
        {
            Append(Terms, terms, BidTerms.Plain);
        }

        if (place.Origin.IsOriginal)
        {
            _original ??= place.Origin;
            _lines.Add(-place.Line);
        }
        else
        {
            _origin ??= place.Origin;
            _lines.Add(place.Line);
        }

        Buyers.Add(buyer);
        Items.Add(item);
        Amounts.Add(amount);
    }

    /// <summary>Moves the last bid into the place of an earlier one, from which it takes the fields that its row leaves out.</summary>
    public void ReviseWithLast(int earlier, Predicate<Field>? omits)
    {
        int last = Count - 1;
        if (_times.Count > 0 && _times[last] == MarketData.NoTime)
        {
            _times[last] = _times[earlier];
        }

        if (Values.Count > 0 && omits?.Invoke(Field.Value) == true)
        {
            Values[last] = Values[earlier];
        }

        if (Terms.Count > 0 && omits is not null)
        {
            Terms[last] = new(Terms[omits(Field.UnitsWanted) ? earlier : last].Units, Terms[omits(Field.BidGroup) ? earlier : last].Group);
        }

        Copy(last, earlier);
        Truncate(last);
    }

    /// <summary>Leaves one bid for each buyer and item, where their first one stood.</summary>
    public void ResolveRepeats(IdTable buyers, IdTable items, Duplicates duplicates, CancellationToken cancellation)
    {
        Groups byBuyer = Groups.Of(CollectionsMarshal.AsSpan(Buyers), buyers.Count);
        (int Buyer, int Bid)[] latest = new (int, int)[items.Count];
        Array.Fill(latest, (Removed, 0));
        Dictionary<int, long> newestRival = [];
        for (int buyer = 0; buyer < buyers.Count; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int bid in byBuyer[buyer])
            {
                ref (int Buyer, int Bid) seen = ref latest[Items[bid]];
                if (seen.Buyer != buyer)
                {
                    seen = (buyer, bid);
                }
                else if (duplicates.Rule == DuplicateRule.Error || LacksNeededTime(bid, seen.Bid, duplicates.Times))
                {
                    duplicates.RefuseBid(PlaceOf(bid), buyers[buyer], items[Items[bid]], Amounts[bid], PlaceOf(seen.Bid), Amounts[seen.Bid]);
                }
                else
                {
                    Merge(bid, seen.Bid, duplicates, newestRival);
                }
            }
        }

        foreach ((int kept, long rival) in newestRival.Where(bid => TimeOf(bid.Key) != MarketData.NoTime))
        {
            Tally? doubt = duplicates.Rule == DuplicateRule.Last && rival > TimeOf(kept) ? duplicates.Outdated
                : duplicates.Rule == DuplicateRule.Latest && rival == TimeOf(kept) ? duplicates.Simultaneous
                : null;
            doubt?.Add($"{FaultLog.Quote(buyers[Buyers[kept]])} on {FaultLog.Quote(items[Items[kept]])} ({PlaceOf(kept)})");
        }

        if (duplicates.BidCount > 0)
        {
            Compact();
        }
    }

    private void Append<T>(List<T> column, T value, T absent)
    {
        while (column.Count < Count)
        {
            column.Add(absent);
        }

        column.Add(value);
    }

    private BidTerms TermsOf(int bid) => Terms.Count > 0 ? Terms[bid] : BidTerms.Plain;

    private bool Differ(int one, int other) => Amounts[one] != Amounts[other] || TermsOf(one) != TermsOf(other);

    private bool IsHigher(int one, int other) =>
        Amounts[one] == Amounts[other] ? TermsOf(one).Units > TermsOf(other).Units : Amounts[one].Exceeds(Amounts[other]);

    private long TimeOf(int bid) => _times.Count > 0 ? _times[bid] : MarketData.NoTime;

    // A time that could not be read is already a fault, and equal bids need no choice.
    private bool LacksNeededTime(int repeat, int first, BidTimes times) =>
        times is { AreNeeded: true, Unreadable: null } && Differ(repeat, first)
        && (TimeOf(repeat) == MarketData.NoTime || TimeOf(first) == MarketData.NoTime);

    // For each bid that is kept, newestRival has the latest time of a different bid that gave way to it.
    private void Merge(int repeat, int first, Duplicates duplicates, Dictionary<int, long> newestRival)
    {
        duplicates.BidCount++;
        bool replaces = duplicates.Replaces(IsHigher(repeat, first), TimeOf(repeat), TimeOf(first));
        if (_times.Count > 0 && !duplicates.Times.AreGuesses && Differ(repeat, first))
        {
            newestRival[first] = Math.Max(newestRival.GetValueOrDefault(first, MarketData.NoTime), TimeOf(replaces ? first : repeat));
        }

        if (replaces)
        {
            Copy(repeat, first);
        }

        Buyers[repeat] = Removed;
    }

    private void Compact()
    {
        int kept = 0;
        for (int bid = 0; bid < Count; bid++)
        {
            if (Buyers[bid] != Removed)
            {
                Copy(bid, kept++);
            }
        }

        Truncate(kept);
    }

    private void Truncate(int kept)
    {
        CollectionsMarshal.SetCount(_lines, kept);
        CollectionsMarshal.SetCount(_times, Math.Min(_times.Count, kept));
        CollectionsMarshal.SetCount(Terms, Math.Min(Terms.Count, kept));
        CollectionsMarshal.SetCount(Buyers, kept);
        CollectionsMarshal.SetCount(Items, kept);
        CollectionsMarshal.SetCount(Amounts, kept);
        CollectionsMarshal.SetCount(Values, Math.Min(Values.Count, kept));
    }

    private void Copy(int from, int to)
    {
        _lines[to] = _lines[from];
        Buyers[to] = Buyers[from];
        Items[to] = Items[from];
        Amounts[to] = Amounts[from];
        if (_times.Count > 0)
        {
            _times[to] = _times[from];
        }

        if (Terms.Count > 0)
        {
            Terms[to] = Terms[from];
        }

        if (Values.Count > 0)
        {
            Values[to] = Values[from];
        }
    }
}
