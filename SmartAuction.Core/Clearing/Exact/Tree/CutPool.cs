using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>The cuts of a relaxation, by bid. Each has a price, never negative, which a bid pays for what it adds to the cut.</summary>
internal sealed class CutPool
{
    private readonly List<(int Cut, int[]? Table)>?[] _termsOfBid;

    public CutPool(BidBook book, List<SupplyCut> cuts)
    {
        Cuts = cuts;
        _termsOfBid = new List<(int, int[]?)>?[cuts.Count == 0 ? 0 : book.BidCount];
        for (int cut = 0; cut < cuts.Count; cut++)
        {
            foreach ((int bid, int[]? table) in cuts[cut].Terms)
            {
                (_termsOfBid[bid] ??= []).Add((cut, table));
            }
        }
    }

    public List<SupplyCut> Cuts { get; }

    public int Count => Cuts.Count;

    public ReadOnlySpan<(int Cut, int[]? Table)> TermsOf(int bid) =>
        Count == 0 ? [] : System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_termsOfBid[bid]);

    public long Charge(int bid, int units, long[] cutPrices)
    {
        long charge = 0;
        foreach ((int cut, int[]? table) in TermsOf(bid))
        {
            charge += cutPrices[cut] * (table?[units] ?? units);
        }

        return charge;
    }

    public long Charge(ReadOnlySpan<Lot> bundle, long[] cutPrices)
    {
        long charge = 0;
        foreach (ref readonly Lot lot in Count == 0 ? [] : bundle)
        {
            charge += Charge(lot.Bid, lot.Units, cutPrices);
        }

        return charge;
    }

    /// <summary>Whether the charge for this bid is other than so much for each unit.</summary>
    public bool IsCurved(int bid, long[] cutPrices)
    {
        foreach ((int cut, int[]? table) in TermsOf(bid))
        {
            if (table is not null && cutPrices[cut] > 0)
            {
                return true;
            }
        }

        return false;
    }
}
