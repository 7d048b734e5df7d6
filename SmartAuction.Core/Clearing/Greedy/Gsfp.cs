using System.Numerics;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// Algorithm 1 of the paper: go from the highest surplus down, and give each bid as many units as fit.
/// <para>
/// Sold units stay sold and buyers' room only shrinks, so a bid that does not fit now never will, and its place in the
/// order does not matter. Most bids end that way. So the bids are only dealt into narrow bands of surplus; when a band's
/// turn comes, those that no longer fit are dropped, and <see cref="GsfpSorter"/> orders the few that are left.
/// </para>
/// <para>
/// In a large market the time goes to cache misses and mispredicted branches. So look-ups have short loops of their own,
/// where many misses are in flight at once, and filters write every bid and advance only past those that they keep.
/// </para>
/// </summary>
internal static class Gsfp
{
    // Bands are on a logarithmic scale, 32 to each doubling, which suits amounts of any size and skew.
    private const int BandBits = 5;
    private const int CannotTrade = 0;
    private const int ChunkLength = 1024;

    public static Allocation Allocate(ClearingTask task)
    {
        task.Cancellation.ThrowIfCancellationRequested();
        int[] ends = new int[BandOf(Money.MaxUnits) + 1];
        ushort[] bands = CountBands(task.Market, ends);
        task.Cancellation.ThrowIfCancellationRequested();
        int largest = CountsToStarts(ends);
        Entry[] entries = Deal(task.Market.BidItem, bands, ends);

        GsfpLedger ledger = new(task.Market);
        GsfpCandidate[] candidates = GC.AllocateUninitializedArray<GsfpCandidate>(largest);
        GsfpSorter sorter = new(task, ledger, candidates);
        for (int band = ends.Length - 1; band > CannotTrade; band--)
        {
            if (ends[band] > ends[band - 1])
            {
                Span<Entry> entriesOfBand = entries.AsSpan(ends[band - 1], ends[band] - ends[band - 1]);
                int unsold = KeepUnsold(entriesOfBand, ledger);
                int affordable = KeepAffordable(entriesOfBand[..unsold], task.Market, ledger, candidates);
                sorter.OfferInOrder(AddSortKeys(candidates.AsSpan(0, affordable), task));
            }
        }

        return new Allocation(ledger.Winners.ToWinners());
    }

    // A higher surplus never has a lower band.
    private static int BandOf(long surplus)
    {
        int dropped = BitOperations.Log2((ulong)surplus | (1UL << BandBits)) - BandBits;
        return 1 + (dropped << BandBits) + (int)(surplus >> dropped);
    }

    private static ushort[] CountBands(MarketData market, int[] counts)
    {
        long[] reserves = market.Reserve;
        ushort[] bands = GC.AllocateUninitializedArray<ushort>(market.BidCount);
        long[] chunk = new long[ChunkLength];
        for (int start = 0; start < bands.Length; start += ChunkLength)
        {
            ReadOnlySpan<int> items = market.BidItem.AsSpan(start, Math.Min(ChunkLength, bands.Length - start));
            for (int index = 0; index < items.Length; index++)
            {
                chunk[index] = reserves[items[index]];
            }

            ReadOnlySpan<long> amounts = market.BidAmount.AsSpan(start, items.Length);
            for (int index = 0; index < amounts.Length; index++)
            {
                long surplus = amounts[index] - chunk[index];
                long allOnesUnlessNegative = ~(surplus >> 63);
                int band = BandOf(surplus) & (int)allOnesUnlessNegative;
                bands[start + index] = (ushort)band;
                counts[band]++;
            }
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

    private static int KeepUnsold(Span<Entry> entries, GsfpLedger ledger)
    {
        int kept = 0;
        foreach (Entry entry in entries)
        {
            entries[kept] = entry;
            kept += ledger.HasUnitsLeft(entry.Item) ? 1 : 0;
        }

        return kept;
    }

    private static int KeepAffordable(Span<Entry> entries, MarketData market, GsfpLedger ledger, GsfpCandidate[] candidates)
    {
        long[] amounts = market.BidAmount;
        int[] buyers = market.BidBuyer;
        for (int index = 0; index < entries.Length; index++)
        {
            ref GsfpCandidate candidate = ref candidates[index];
            (candidate.Bid, candidate.Item) = entries[index];
            candidate.Amount = amounts[candidate.Bid];
            candidate.Buyer = buyers[candidate.Bid];
        }

        int kept = 0;
        foreach (ref GsfpCandidate candidate in candidates.AsSpan(0, entries.Length))
        {
            bool affordable = ledger.IsAffordable(in candidate);
            candidates[kept] = candidate;
            kept += affordable ? 1 : 0;
        }

        return kept;
    }

    /// <returns>How many are left once those that do not meet a net reserve are dropped.</returns>
    private static int AddSortKeys(Span<GsfpCandidate> candidates, ClearingTask task)
    {
        long[] reserves = task.Market.Reserve;
        int[] ranks = task.Ties.SellerItemRank;
        foreach (ref GsfpCandidate candidate in candidates)
        {
            candidate.Surplus = candidate.Amount - reserves[candidate.Item];
            candidate.Rank = ranks[candidate.Item];
        }

        long[] lowest = task.LowestBid;
        if (lowest == reserves)
        {
            return candidates.Length;
        }

        int kept = 0;
        foreach (GsfpCandidate candidate in candidates)
        {
            candidates[kept] = candidate;
            kept += candidate.Amount >= lowest[candidate.Item] ? 1 : 0;
        }

        return kept;
    }

    private readonly record struct Entry(int Bid, int Item);
}
