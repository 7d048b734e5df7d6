using System.Numerics;

namespace SmartAuction.Clearing;

/// <summary>
/// Offers bids to the ledger in the order of Algorithm 1: higher surplus, higher bid, then seller, item and buyer.
/// (Its third key, the reserve, is equal whenever the first two are.) This is a radix sort from the top digit down that
/// offers each bucket before it looks at the next, so it never sorts bids that have stopped fitting meanwhile.
/// </summary>
internal sealed class GsfpSorter(ClearingTask task, GsfpLedger ledger, int capacity)
{
    private const int MaxDigitBits = 11;
    private const int MaxInsertionLength = 8;

    private readonly int[] _itemRank = task.Ties.SellerItemRank;
    private readonly int[] _buyerRank = task.Ties.BuyerRank;
    private readonly int[] _order = GC.AllocateUninitializedArray<int>(capacity);
    private readonly int[] _scratch = GC.AllocateUninitializedArray<int>(capacity);
    private readonly long[] _keys = GC.AllocateUninitializedArray<long>(capacity);
    private GsfpCandidate[] _candidates = [];

    private enum SortKey
    {
        Surplus,
        Amount,
        Rank,
    }

    public void OfferInOrder(GsfpCandidate[] candidates, int count)
    {
        _candidates = candidates;
        for (int index = 0; index < count; index++)
        {
            _order[index] = index;
        }

        Offer(_order.AsSpan(0, count), SortKey.Surplus);
    }

    // The candidates are equal in every key before the one given.
    private void Offer(Span<int> order, SortKey key)
    {
        if (order.Length > MaxInsertionLength)
        {
            OfferByRadix(order, key);
            return;
        }

        GsfpCandidate[] candidates = _candidates;
        for (int sorted = 1; sorted < order.Length; sorted++)
        {
            int next = order[sorted];
            int place = sorted;
            for (; place > 0 && Precedes(in candidates[next], in candidates[order[place - 1]]); place--)
            {
                order[place] = order[place - 1];
            }

            order[place] = next;
        }

        foreach (int index in order)
        {
            ledger.Offer(in candidates[index]);
        }
    }

    // The digit comes from the range that the keys really span, so every level splits the bids, however they cluster.
    // No two bids have one rank, so some key has a range.
    private void OfferByRadix(Span<int> order, SortKey key)
    {
        task.Cancellation.ThrowIfCancellationRequested();
        Span<long> keys = _keys.AsSpan(0, order.Length);
        long lowest, highest;
        while (!ReadKeys(order, key, keys, out lowest, out highest))
        {
            key++;
        }

        int digitBits = Math.Min(BitOperations.Log2((uint)order.Length), MaxDigitBits);
        int shift = Math.Max(0, BitOperations.Log2((ulong)(highest - lowest)) + 1 - digitBits);
        Span<int> ends = stackalloc int[(int)((highest - lowest) >> shift) + 2];
        Deal(order, keys, lowest, shift, ends);

        SortKey nextKey = shift == 0 ? key + 1 : key;
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start == 1)
            {
                ledger.Offer(in _candidates[order[start]]);
            }
            else if (end > start)
            {
                Offer(KeepFitting(order[start..end]), nextKey);
            }

            start = end;
        }
    }

    /// <returns>Whether the keys differ. A lower key goes first.</returns>
    private bool ReadKeys(Span<int> order, SortKey key, Span<long> keys, out long lowest, out long highest)
    {
        GsfpCandidate[] candidates = _candidates;
        long low = long.MaxValue;
        long high = long.MinValue;
        for (int index = 0; index < order.Length; index++)
        {
            ref GsfpCandidate candidate = ref candidates[order[index]];
            long value = key == SortKey.Surplus ? -candidate.Surplus : key == SortKey.Amount ? -candidate.Amount : RankOf(in candidate);
            keys[index] = value;
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        (lowest, highest) = (low, high);
        return low < high;
    }

    private void Deal(Span<int> order, Span<long> keys, long lowest, int shift, Span<int> ends)
    {
        foreach (long key in keys)
        {
            ends[(int)((key - lowest) >> shift) + 1]++;
        }

        for (int digit = 1; digit < ends.Length; digit++)
        {
            ends[digit] += ends[digit - 1];
        }

        int[] unsorted = _scratch;
        order.CopyTo(unsorted);
        for (int index = 0; index < keys.Length; index++)
        {
            order[ends[(int)((keys[index] - lowest) >> shift)]++] = unsorted[index];
        }
    }

    private Span<int> KeepFitting(Span<int> order)
    {
        int kept = 0;
        foreach (int index in order)
        {
            order[kept] = index;
            kept += ledger.Fits(in _candidates[index]) ? 1 : 0;
        }

        return order[..kept];
    }

    private bool Precedes(in GsfpCandidate first, in GsfpCandidate second) =>
        first.Surplus != second.Surplus ? first.Surplus > second.Surplus
        : first.Amount != second.Amount ? first.Amount > second.Amount
        : RankOf(in first) < RankOf(in second);

    private long RankOf(in GsfpCandidate candidate) => ((long)_itemRank[candidate.Item] << 32) | (uint)_buyerRank[candidate.Buyer];
}
