using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Bidders who share no item of a shortlist with anyone else. All three objectives are sums, so an allocation is best
/// exactly when it is best in every part.
/// </summary>
internal sealed record Part(int[] Bidders, int[] Items)
{
    public static List<Part> Split(BundlePool pool)
    {
        int[] parent = new int[pool.BidderCount + 1];
        for (int bidder = 0; bidder < parent.Length; bidder++)
        {
            parent[bidder] = bidder;
        }

        int nobody = pool.BidderCount;
        int[] partOfItem = new int[pool.ItemCount];
        Array.Fill(partOfItem, nobody);
        for (int bundle = 0; bundle < pool.Bundles.Count; bundle++)
        {
            int bidder = pool.Bundles.Bidder(bundle);
            foreach (int item in pool.Bundles.Items(bundle))
            {
                partOfItem[item] = partOfItem[item] == nobody ? bidder : partOfItem[item];
                parent[Root(parent, bidder)] = Root(parent, partOfItem[item]);
            }
        }

        for (int bidder = 0; bidder < nobody; bidder++)
        {
            parent[bidder] = Root(parent, bidder);
        }

        foreach (ref int part in partOfItem.AsSpan())
        {
            part = parent[part];
        }

        (Groups bidders, Groups items) = (Groups.Of(parent, nobody + 1), Groups.Of(partOfItem, nobody + 1));
        List<Part> parts = [];
        for (int root = 0; root < nobody; root++)
        {
            if (!items[root].IsEmpty)
            {
                parts.Add(new Part(bidders[root].ToArray(), items[root].ToArray()));
            }
        }

        return parts;
    }

    /// <summary>The winning bids on this part's items, in the order of <see cref="Items"/>.</summary>
    public int[] WinnersIn(int[] winners)
    {
        int[] own = new int[Items.Length];
        for (int index = 0; index < own.Length; index++)
        {
            own[index] = winners[Items[index]];
        }

        return own;
    }

    /// <summary>Makes the given bids the only winners on this part's items.</summary>
    public void Award(ReadOnlySpan<int> bids, int[] winners, BidBook book)
    {
        foreach (int item in Items)
        {
            winners[item] = Allocation.Unsold;
        }

        foreach (int bid in bids)
        {
            if (bid != Allocation.Unsold)
            {
                winners[book.Item[bid]] = bid;
            }
        }
    }

    private static int Root(int[] parent, int bidder)
    {
        while (parent[bidder] != bidder)
        {
            bidder = parent[bidder] = parent[parent[bidder]];
        }

        return bidder;
    }
}
