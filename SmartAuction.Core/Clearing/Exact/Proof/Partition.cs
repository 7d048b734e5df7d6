using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// The allocations within some ranges, as their least units and independent parts on top. Bidders are in one part if
/// they compete for an item whose supply cannot fill all its bids. All three objectives are sums, so an allocation is
/// best exactly when it is best in every part.
/// </summary>
internal sealed class Partition
{
    private const int Nobody = -1;

    // A part is worth a search of its own if it has at most this share of the book's bids, or of their units.
    private const double MaxShareOfBids = 0.7;
    private const double MaxShareOfUnits = 0.25;

    /// <param name="book">The market.</param>
    /// <param name="least">A feasible allocation, which is fixed.</param>
    /// <param name="most">The most units of each bid.</param>
    /// <param name="meter">Counts the work.</param>
    public Partition(BidBook book, int[] least, int[] most, WorkMeter meter)
    {
        Fixed = Assignment.Of(book, least);
        Most = most;
        long[] wanted = new long[book.ItemCount];
        int[] openBids = new int[book.BidderCount];
        List<int> open = [];
        long allUnits = 0;
        long openUnits = 0;
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            allUnits += book.Units[bid];
            if (Subproblem.OpenUnits(Fixed, most, bid) is var units and > 0)
            {
                wanted[book.Item[bid]] += units;
                openBids[book.Bidder[bid]]++;
                openUnits += units;
                open.Add(bid);
            }
        }

        DisjointSets sets = new(book.BidderCount);
        int[] firstBidder = new int[book.ItemCount];
        Array.Fill(firstBidder, Nobody);
        foreach (int bid in open)
        {
            int item = book.Item[bid];
            if (wanted[item] > Fixed.Unsold[item])
            {
                firstBidder[item] = firstBidder[item] == Nobody ? book.Bidder[bid] : firstBidder[item];
                sets.Join(book.Bidder[bid], firstBidder[item]);
            }
        }

        Groups byRoot = sets.ByRoot();
        List<long> sizes = [];
        List<int> roots = [];
        for (int root = 0; root < book.BidderCount; root++)
        {
            long size = 0;
            foreach (int bidder in byRoot[root])
            {
                size += openBids[bidder];
            }

            if (size > 0)
            {
                sizes.Add(size);
                roots.Add(root);
            }
        }

        long[] keys = sizes.ToArray();
        int[] order = roots.ToArray();
        KeySort.Ascending(keys, order);
        Parts = Array.ConvertAll(order, root => byRoot[root].ToArray());
        LargestPart = keys.Length == 0 ? 0 : keys[^1];
        IsMuchSmaller = LargestPart <= MaxShareOfBids * book.BidCount || openUnits <= MaxShareOfUnits * allUnits;
        meter.Add((4L * book.BidCount) + (30L * open.Count));
    }

    public Assignment Fixed { get; }

    public int[] Most { get; }

    /// <summary>The bidders of each part, the smallest part first.</summary>
    public int[][] Parts { get; }

    /// <summary>The open bids of the largest part.</summary>
    public long LargestPart { get; }

    public bool IsMuchSmaller { get; }

    public static Partition Of(BidBook book, WorkMeter meter) => new(book, new int[book.BidCount], book.Units, meter);

    public static Partition Of(BidBook book, Ranges ranges, WorkMeter meter) => new(book, ranges.Least, ranges.Most, meter);

    public Subproblem Write(ReadOnlySpan<int> bidders, WorkMeter meter) => new(Fixed, bidders, Most, meter);
}
