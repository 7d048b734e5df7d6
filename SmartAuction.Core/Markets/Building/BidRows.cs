using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>The bids read so far, in columns. They all come from one table.</summary>
internal sealed class BidRows
{
    private const int Removed = -1;

    private readonly List<int> _lines = [];
    private readonly List<long> _times = [];
    private Origin? _origin;

    public List<int> Buyers { get; } = [];

    public List<int> Items { get; } = [];

    public List<ExactAmount> Amounts { get; } = [];

    /// <summary>Empty until a bid has a value, and from then on as long as the other columns.</summary>
    public List<ExactAmount> Values { get; } = [];

    public int Count => Amounts.Count;

    public Place PlaceOf(int bid) => new(_origin!, _lines[bid]);

    /// <summary>Null when no bid has a time.</summary>
    public long[]? Times() => _times.Exists(time => time != MarketData.NoTime) ? [.. _times] : null;

    public void Add(int buyer, int item, ExactAmount amount, ExactAmount value, long time, Place place)
    {
        RowLimit.Check(Count, place);
        if (!value.IsMissing || Values.Count > 0)
        {
            CollectionsMarshal.SetCount(Values, Count);
            Values.Add(value);
        }

        if (time != MarketData.NoTime || _times.Count > 0)
        {
            while (_times.Count < Count)
            {
                _times.Add(MarketData.NoTime);
            }

            _times.Add(time);
        }

        _origin ??= place.Origin;
        _lines.Add(place.Line);
        Buyers.Add(buyer);
        Items.Add(item);
        Amounts.Add(amount);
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

    private long TimeOf(int bid) => _times.Count > 0 ? _times[bid] : MarketData.NoTime;

    // A time that could not be read is already a fault, and equal bids need no choice.
    private bool LacksNeededTime(int repeat, int first, BidTimes times) =>
        times is { AreNeeded: true, Unreadable: null } && Amounts[repeat] != Amounts[first]
        && (TimeOf(repeat) == MarketData.NoTime || TimeOf(first) == MarketData.NoTime);

    // For each bid that is kept, newestRival has the latest time of a different amount that gave way to it.
    private void Merge(int repeat, int first, Duplicates duplicates, Dictionary<int, long> newestRival)
    {
        duplicates.BidCount++;
        bool replaces = duplicates.Replaces(Amounts[repeat].Exceeds(Amounts[first]), TimeOf(repeat), TimeOf(first));
        if (_times.Count > 0 && !duplicates.Times.AreGuesses && Amounts[repeat] != Amounts[first])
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

        CollectionsMarshal.SetCount(_lines, kept);
        CollectionsMarshal.SetCount(_times, Math.Min(_times.Count, kept));
        CollectionsMarshal.SetCount(Buyers, kept);
        CollectionsMarshal.SetCount(Items, kept);
        CollectionsMarshal.SetCount(Amounts, kept);
        CollectionsMarshal.SetCount(Values, Values.Take(kept).Any(value => !value.IsMissing) ? kept : 0);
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

        if (Values.Count > 0)
        {
            Values[to] = Values[from];
        }
    }
}
