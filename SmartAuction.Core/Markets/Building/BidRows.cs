using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>The bids read so far, in columns. They all come from one table.</summary>
internal sealed class BidRows
{
    private const int Removed = -1;

    private readonly List<int> _lines = [];
    private Origin? _origin;

    public List<int> Buyers { get; } = [];

    public List<int> Items { get; } = [];

    public List<ExactAmount> Amounts { get; } = [];

    /// <summary>Empty until a bid has a value, and from then on as long as the other columns.</summary>
    public List<ExactAmount> Values { get; } = [];

    public int Count => Amounts.Count;

    public Place PlaceOf(int bid) => new(_origin!, _lines[bid]);

    public void Add(int buyer, int item, ExactAmount amount, ExactAmount value, Place place)
    {
        RowLimit.Check(Count, place);
        if (!value.IsMissing || Values.Count > 0)
        {
            CollectionsMarshal.SetCount(Values, Count);
            Values.Add(value);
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
                else if (duplicates.Rule == DuplicateRule.Error)
                {
                    duplicates.RefuseBid(PlaceOf(bid), buyers[buyer], items[Items[bid]], Amounts[bid], PlaceOf(seen.Bid), Amounts[seen.Bid]);
                }
                else
                {
                    Merge(bid, seen.Bid, duplicates);
                }
            }
        }

        if (duplicates.BidCount > 0)
        {
            Compact();
        }
    }

    private void Merge(int repeat, int first, Duplicates duplicates)
    {
        duplicates.BidCount++;
        if (duplicates.Rule == DuplicateRule.Last || Amounts[repeat].Exceeds(Amounts[first]))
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
        CollectionsMarshal.SetCount(Buyers, kept);
        CollectionsMarshal.SetCount(Items, kept);
        CollectionsMarshal.SetCount(Amounts, kept);
        CollectionsMarshal.SetCount(Values, Values.Take(kept).Any(value => !value.IsMissing) ? kept : 0);
    }

    private void Copy(int from, int to)
    {
        (_lines[to], Buyers[to], Items[to], Amounts[to]) = (_lines[from], Buyers[from], Items[from], Amounts[from]);
        if (Values.Count > 0)
        {
            Values[to] = Values[from];
        }
    }
}
