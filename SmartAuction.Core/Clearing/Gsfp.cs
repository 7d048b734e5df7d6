using System.Numerics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// Algorithm 1 of the paper: take bids from the highest surplus down while they fit.
/// <para>
/// Sold items stay sold and buyers' room only shrinks, so a bid that does not fit now never will, and its place in the
/// order does not matter. Most bids end that way. So the bids are only dealt into narrow bands of surplus; when a band's
/// turn comes, those that no longer fit are dropped, and <see cref="GsfpSorter"/> orders the few that are left.
/// </para>
/// </summary>
internal static class Gsfp
{
    // Bands are on a logarithmic scale, 32 to each doubling, which suits amounts of any size and skew.
    private const int BandBits = 5;
    private const int CannotTrade = 0;

    public static Allocation Allocate(ClearingTask task)
    {
        task.Cancellation.ThrowIfCancellationRequested();
        int[] ends = new int[BandOf(Money.MaxUnits) + 1];
        ushort[] bands = CountBands(task, ends);
        task.Cancellation.ThrowIfCancellationRequested();
        int largest = CountsToStarts(ends);
        Entry[] entries = Deal(task.Market.BidItem, bands, ends);

        GsfpLedger ledger = new(task.Market);
        GsfpSorter sorter = new(task, ledger, largest);
        GsfpCandidate[] candidates = GC.AllocateUninitializedArray<GsfpCandidate>(largest);
        for (int band = ends.Length - 1; band > CannotTrade; band--)
        {
            if (ends[band] > ends[band - 1])
            {
                Span<Entry> entriesOfBand = entries.AsSpan(ends[band - 1], ends[band] - ends[band - 1]);
                int unsold = KeepUnsold(entriesOfBand, ledger);
                sorter.OfferInOrder(candidates, KeepFitting(entriesOfBand[..unsold], task.Market, ledger, candidates));
            }
        }

        return new Allocation(ledger.WinningBidOfItem);
    }

    // A higher surplus never has a lower band.
    private static int BandOf(long surplus)
    {
        int dropped = BitOperations.Log2((ulong)surplus | (1UL << BandBits)) - BandBits;
        return 1 + (dropped << BandBits) + (int)(surplus >> dropped);
    }

    private static ushort[] CountBands(ClearingTask task, int[] counts)
    {
        long[] amounts = task.Market.BidAmount;
        int[] items = task.Market.BidItem;
        long[] reserves = task.Market.Reserve;
        long[] lowest = task.LowestBid;
        ushort[] bands = GC.AllocateUninitializedArray<ushort>(amounts.Length);
        for (int bid = 0; bid < amounts.Length; bid++)
        {
            // All ones for a bid that can trade, else 0: a branch here would be a coin toss in some markets.
            long canTrade = ~((amounts[bid] - lowest[items[bid]]) >> 63);
            bands[bid] = (ushort)(BandOf((amounts[bid] - reserves[items[bid]]) & canTrade) & canTrade);
        }

        foreach (ushort band in bands)
        {
            counts[band]++;
        }

        return bands;
    }

    /// <returns>The size of the largest band that can trade.</returns>
    private static int CountsToStarts(int[] counts)
    {
        int largest = 0;
        for (int band = 0, start = 0; band < counts.Length; band++)
        {
            largest = band == CannotTrade ? 0 : Math.Max(largest, counts[band]);
            (counts[band], start) = (start, start + counts[band]);
        }

        return largest;
    }

    // Each band's cursor moves from its start to its end.
    private static Entry[] Deal(int[] items, ushort[] bands, int[] cursors)
    {
        Entry[] entries = GC.AllocateUninitializedArray<Entry>(bands.Length);
        for (int bid = 0; bid < bands.Length; bid++)
        {
            entries[cursors[bands[bid]]++] = new Entry(bid, items[bid]);
        }

        return entries;
    }

    // The filters write every bid and advance only past those kept, because no processor predicts which those are.
    private static int KeepUnsold(Span<Entry> entries, GsfpLedger ledger)
    {
        int kept = 0;
        foreach (Entry entry in entries)
        {
            entries[kept] = entry;
            kept += ledger.IsUnsold(entry.Item) ? 1 : 0;
        }

        return kept;
    }

    // Three short loops instead of one, so that many cache misses are in flight at once.
    private static int KeepFitting(Span<Entry> entries, MarketData market, GsfpLedger ledger, GsfpCandidate[] candidates)
    {
        long[] amounts = market.BidAmount;
        int[] buyers = market.BidBuyer;
        for (int index = 0; index < entries.Length; index++)
        {
            (int bid, int item) = entries[index];
            candidates[index] = new GsfpCandidate { Amount = amounts[bid], Bid = bid, Item = item, Buyer = buyers[bid] };
        }

        int kept = 0;
        for (int index = 0; index < entries.Length; index++)
        {
            bool fits = ledger.HasRoom(in candidates[index]);
            candidates[kept] = candidates[index];
            kept += fits ? 1 : 0;
        }

        long[] reserves = market.Reserve;
        for (int index = 0; index < kept; index++)
        {
            candidates[index].Surplus = candidates[index].Amount - reserves[candidates[index].Item];
        }

        return kept;
    }

    private readonly record struct Entry(int Bid, int Item);
}
