using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Gives each item to its best bidder who has room: the highest, and of equals the first in tie order. No move lowers
/// any of the three objectives, and each moves an item up its list of bidders, so it ends.
/// </summary>
internal static class Polish
{
    public static void Apply(BidBook book, int[] winners)
    {
        long[] budgetLeft = (long[])book.Budget.Clone();
        int[] capLeft = (int[])book.Cap.Clone();
        foreach (int bid in winners)
        {
            Charge(bid, 1);
        }

        // A bidder who loses an item has room again, so their bids get another look.
        Stack<int> outbid = new();
        for (int next = 0; next < book.BidderCount || outbid.Count > 0;)
        {
            int bidder = outbid.Count > 0 ? outbid.Pop() : next++;
            for (int bid = BestClaim(bidder); bid != Allocation.Unsold; bid = BestClaim(bidder))
            {
                int loser = winners[book.Item[bid]];
                winners[book.Item[bid]] = bid;
                Charge(bid, 1);
                Charge(loser, -1);
                if (loser != Allocation.Unsold)
                {
                    outbid.Push(book.Bidder[loser]);
                }
            }
        }

        void Charge(int bid, int times)
        {
            if (bid != Allocation.Unsold)
            {
                int bidder = book.Bidder[bid];
                capLeft[bidder] -= times;
                budgetLeft[bidder] -= book.Budget[bidder] == MarketData.NoBudget ? 0 : times * book.Amount[bid];
            }
        }

        int BestClaim(int bidder)
        {
            (int best, long bestGain) = (Allocation.Unsold, -1);
            for (int bid = book.Start[bidder]; capLeft[bidder] > 0 && bid < book.Start[bidder + 1]; bid++)
            {
                if (book.Amount[bid] <= budgetLeft[bidder])
                {
                    int holder = winners[book.Item[bid]];
                    long gain = holder == Allocation.Unsold ? book.Surplus(bid) : book.Amount[bid] - book.Amount[holder];
                    if (gain > bestGain && (gain > 0 || holder == Allocation.Unsold || bid < holder))
                    {
                        (best, bestGain) = (bid, gain);
                    }
                }
            }

            return best;
        }
    }
}
