using System.Numerics;

namespace SmartAuction.Clearing;

/// <summary>
/// Offers bids to the ledger in the order of Algorithm 1: higher surplus, higher bid, then seller, item and buyer.
/// (Its third key, the reserve, is equal whenever the first two are.) A radix sort orders them by the leading bits of
/// those keys; each run that is still tied is then rid of the bids that no longer fit, and sorted the same way.
/// </summary>
internal sealed class GsfpSorter(ClearingTask task, GsfpLedger ledger, GsfpCandidate[] candidates)
{
    // A ticket holds a candidate's leading key bits above its index.
    private const int IndexBits = 31;
    private const int MaxDigitBits = 11;
    private const int MaxPasses = 3;
    private const int MaxInsertionLength = 16;
    private const int BlockLength = 128;

    private readonly TieOrder _ties = task.Ties;
    private readonly ulong[] _tickets = GC.AllocateUninitializedArray<ulong>(candidates.Length);
    private readonly ulong[] _scratch = GC.AllocateUninitializedArray<ulong>(candidates.Length);
    private readonly int[] _cursors = new int[(1 << MaxDigitBits) + 1];

    /// <summary>Offers the first <paramref name="count"/> candidates.</summary>
    public void OfferInOrder(int count)
    {
        for (int index = 0; index < count; index++)
        {
            _tickets[index] = (ulong)index;
        }

        Offer(_tickets.AsSpan(0, count));
    }

    private static int IndexOf(ulong ticket) => (int)ticket & int.MaxValue;

    private static int EndOfRun(Span<ulong> tickets, int inside)
    {
        int end = inside + 1;
        while (end < tickets.Length && tickets[end] >> IndexBits == tickets[inside] >> IndexBits)
        {
            end++;
        }

        return end;
    }

    private void Offer(Span<ulong> tickets)
    {
        if (tickets.Length <= MaxInsertionLength)
        {
            OfferByInsertion(tickets);
            return;
        }

        int digitBits = Math.Min(BitOperations.Log2((uint)tickets.Length), MaxDigitBits);
        SortByKey(tickets, WriteKeys(tickets, MaxPasses * digitBits), digitBits);

        // Filtering a block first also brings its candidates and buyers into cache, many at a time.
        while (!tickets.IsEmpty)
        {
            task.Cancellation.ThrowIfCancellationRequested();
            int blockEnd = EndOfRun(tickets, Math.Min(BlockLength, tickets.Length) - 1);
            Span<ulong> block = KeepFitting(tickets[..blockEnd]);
            tickets = tickets[blockEnd..];
            for (int start = 0, end; start < block.Length; start = end)
            {
                end = EndOfRun(block, start);
                if (end == start + 1)
                {
                    ledger.Offer(in candidates[IndexOf(block[start])]);
                }
                else
                {
                    Offer(block[start..end]);
                }
            }
        }
    }

    // Only the bits in which these candidates differ are used, so every round splits them, however they cluster.
    private int WriteKeys(Span<ulong> tickets, int mostBits)
    {
        GsfpCandidate first = candidates[IndexOf(tickets[0])];
        long surplusDiffers = 0, amountDiffers = 0, rankDiffers = 0;
        foreach (ulong ticket in tickets)
        {
            ref GsfpCandidate candidate = ref candidates[IndexOf(ticket)];
            surplusDiffers |= candidate.Surplus ^ first.Surplus;
            amountDiffers |= candidate.Amount ^ first.Amount;
            rankDiffers |= (uint)(candidate.Rank ^ first.Rank);
        }

        if ((surplusDiffers | amountDiffers | rankDiffers) == 0)
        {
            // These are equal bids on one item, so from here on their own ranks decide. No two of those are equal.
            foreach (ulong ticket in tickets)
            {
                candidates[IndexOf(ticket)].Rank = RankOnItem(in candidates[IndexOf(ticket)]);
            }

            return WriteKeys(tickets, mostBits);
        }

        LeadingBits surplus = new(surplusDiffers, mostBits);
        LeadingBits amount = new(amountDiffers, mostBits - surplus.Count);
        LeadingBits rank = new(rankDiffers, mostBits - surplus.Count - amount.Count);
        foreach (ref ulong ticket in tickets)
        {
            ref GsfpCandidate candidate = ref candidates[IndexOf(ticket)];
            ulong key = rank.AppendTo(amount.AppendTo(surplus.AppendTo(0, ~candidate.Surplus), ~candidate.Amount), candidate.Rank);
            ticket = (key << IndexBits) | (uint)IndexOf(ticket);
        }

        return surplus.Count + amount.Count + rank.Count;
    }

    // From the lowest digit up.
    private void SortByKey(Span<ulong> tickets, int keyBits, int digitBits)
    {
        Span<ulong> unsorted = _scratch.AsSpan(0, tickets.Length);
        Span<int> cursors = _cursors.AsSpan(0, (1 << digitBits) + 1);
        int mask = (1 << digitBits) - 1;
        for (int shift = IndexBits; shift < IndexBits + keyBits; shift += digitBits)
        {
            tickets.CopyTo(unsorted);
            cursors.Clear();
            foreach (ulong ticket in unsorted)
            {
                cursors[((int)(ticket >> shift) & mask) + 1]++;
            }

            for (int digit = 1; digit < cursors.Length; digit++)
            {
                cursors[digit] += cursors[digit - 1];
            }

            foreach (ulong ticket in unsorted)
            {
                tickets[cursors[(int)(ticket >> shift) & mask]++] = ticket;
            }
        }
    }

    private Span<ulong> KeepFitting(Span<ulong> tickets)
    {
        int kept = 0;
        foreach (ulong ticket in tickets)
        {
            tickets[kept] = ticket;
            kept += ledger.MayFit(in candidates[IndexOf(ticket)]) ? 1 : 0;
        }

        return tickets[..kept];
    }

    private void OfferByInsertion(Span<ulong> tickets)
    {
        for (int sorted = 1; sorted < tickets.Length; sorted++)
        {
            ulong next = tickets[sorted];
            int place = sorted;
            for (; place > 0 && Precedes(in candidates[IndexOf(next)], in candidates[IndexOf(tickets[place - 1])]); place--)
            {
                tickets[place] = tickets[place - 1];
            }

            tickets[place] = next;
        }

        foreach (ulong ticket in tickets)
        {
            ledger.Offer(in candidates[IndexOf(ticket)]);
        }
    }

    private bool Precedes(in GsfpCandidate first, in GsfpCandidate second) =>
        first.Surplus != second.Surplus ? first.Surplus > second.Surplus
        : first.Amount != second.Amount ? first.Amount > second.Amount
        : first.Rank != second.Rank ? first.Rank < second.Rank
        : RankOnItem(in first) < RankOnItem(in second);

    private int RankOnItem(in GsfpCandidate candidate) => _ties.RankOf(candidate.Bid, candidate.Buyer);

    /// <summary>A key's bits from the highest that differs downward, as many as there is room for.</summary>
    private readonly struct LeadingBits
    {
        private readonly int _dropped;
        private readonly ulong _mask;

        public LeadingBits(long differing, int room)
        {
            int width = 64 - BitOperations.LeadingZeroCount((ulong)differing);
            Count = Math.Min(width, room);
            _dropped = width - Count;
            _mask = (1UL << Count) - 1;
        }

        public int Count { get; }

        public ulong AppendTo(ulong key, long value) => (key << Count) | (((ulong)value >> _dropped) & _mask);
    }
}
