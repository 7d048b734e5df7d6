using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>Bidders of a shortlist who share no item with anyone else, so that all the loss on their items is theirs.</summary>
internal sealed record Part(int[] Bidders, int[] Items)
{
    /// <summary>Splits some bidders, who must share no item with the rest.</summary>
    public static List<Part> Split(Shortlist list, IEnumerable<int> bidders)
    {
        // The items are members of the sets too, after the bidders.
        BidBook book = list.Pool.Book;
        DisjointSets sets = new(book.BidderCount + book.ItemCount);
        foreach (int bidder in bidders)
        {
            for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
            {
                if (list.Ranges.Most[bid] > 0)
                {
                    sets.Join(book.BidderCount + book.Item[bid], bidder);
                }
            }
        }

        Groups byRoot = sets.ByRoot();
        List<Part> parts = [];
        for (int root = 0; root < book.BidderCount; root++)
        {
            ReadOnlySpan<int> members = byRoot[root];
            if (members.Length > 1)
            {
                int bidderCount = members.IndexOfAnyInRange(book.BidderCount, int.MaxValue);
                int[] items = members[bidderCount..].ToArray();
                foreach (ref int item in items.AsSpan())
                {
                    item -= book.BidderCount;
                }

                parts.Add(new Part(members[..bidderCount].ToArray(), items));
            }
        }

        return parts;
    }

    public Score ScoreIn(BidBook book, int[] units)
    {
        Score score = default;
        foreach (int bidder in Bidders)
        {
            score += book.ScoreOf(units, book.Start[bidder], book.Start[bidder + 1]);
        }

        return score;
    }

    public void Copy(BidBook book, int[] from, int[] to)
    {
        foreach (int bidder in Bidders)
        {
            from.AsSpan(book.BidsOf(bidder)).CopyTo(to.AsSpan(book.BidsOf(bidder)));
        }
    }
}
