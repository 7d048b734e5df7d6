namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// An inequality over one item's units that every allocation keeps, but a mix of bundles may not. A mix of bundles with
/// 2 and with 8 units can fill a remainder of 5, although neither bundle does.
/// </summary>
/// <remarks>
/// It is a mixed-integer rounding of the supply. Count each bid's units from some base, so that they add up to at most a
/// remainder R. For a period d, let F rise by one with each unit but stay flat for the first (R mod d) of every d. F never
/// falls and F(a) + F(b) is at most F(a + b), so the sum of F over the bids is at most F(R). A straight term is 0 from a
/// base of 0, and falls by one for each unit under a base of all the bid's units, so it is never above F.
/// </remarks>
internal sealed class SupplyCut
{
    /// <param name="book">The market.</param>
    /// <param name="item">The item.</param>
    /// <param name="period">At least 2.</param>
    /// <param name="bases">For each bid on the item, where its units are counted from. Any base of a straight term but 0 is all its units.</param>
    /// <param name="isCurved">For each bid of the book, whether its term may be other than straight.</param>
    public SupplyCut(BidBook book, int item, int period, int[] bases, bool[] isCurved)
    {
        Item = item;
        ReadOnlySpan<int> bids = book.BidsOnItem[item];
        long remainder = book.Supply[item];
        for (int place = 0; place < bids.Length; place++)
        {
            remainder -= isCurved[bids[place]] || bases[place] == 0 ? bases[place] : book.Units[bids[place]];
        }

        long flat = Modulo(remainder, period);
        Limit = Rounded(remainder, period, flat);
        for (int place = 0; place < bids.Length; place++)
        {
            int bid = bids[place];
            int start = bases[place];
            long atZero = isCurved[bid] ? Rounded(-start, period, flat) : start == 0 ? 0 : -book.Units[bid];
            int[]? table = isCurved[bid]
                ? [.. Enumerable.Range(0, book.Units[bid] + 1).Select(units => (int)(Rounded(units - start, period, flat) - atZero))]
                : null;
            Limit -= atZero;
            if (table is null ? start > 0 : table[^1] > 0)
            {
                Terms.Add((bid, table?[^1] == book.Units[bid] ? null : table));
            }
        }
    }

    public int Item { get; }

    /// <summary>What each bid adds for each number of units, from nothing for none; without a table, one for each unit.</summary>
    public List<(int Bid, int[]? Table)> Terms { get; } = [];

    /// <summary>The most that the terms add up to.</summary>
    public long Limit { get; }

    public static long Modulo(long value, int period) => ((value % period) + period) % period;

    /// <summary>F of the remarks.</summary>
    public static long Rounded(long units, int period, long flat)
    {
        long within = Modulo(units, period);
        return ((units - within) / period * (period - flat)) + Math.Max(within - flat, 0);
    }
}
