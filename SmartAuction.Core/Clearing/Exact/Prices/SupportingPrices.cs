namespace SmartAuction.Clearing.Exact.Prices;

/// <summary>For a market where no budget can bind: the lowest prices at which every bidder likes their share of an optimal allocation best.</summary>
internal static class SupportingPrices
{
    /// <summary>
    /// An item must cost enough that no loser would swap their least profitable win for it. Raising it can lower its
    /// holder's least profit in turn. That ends, because a cycle of rises would be a better allocation.
    /// </summary>
    public static long[] For(BidBook book, int[] winners, Deadline deadline)
    {
        long[] prices = new long[book.ItemCount];
        Queue<int> waiting = new(Enumerable.Range(0, book.BidderCount));
        bool[] isIdle = new bool[book.BidderCount];
        for (long turn = 0; waiting.TryDequeue(out int bidder); turn++)
        {
            deadline.Check(turn);
            isIdle[bidder] = true;
            long leastProfit = LeastProfit(book, bidder, winners, prices);
            for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
            {
                int item = book.Item[bid];
                if (winners[item] != bid && book.Worth[bid] - leastProfit > prices[item])
                {
                    prices[item] = book.Worth[bid] - leastProfit;
                    if (winners[item] != Allocation.Unsold && isIdle[book.Bidder[winners[item]]])
                    {
                        isIdle[book.Bidder[winners[item]]] = false;
                        waiting.Enqueue(book.Bidder[winners[item]]);
                    }
                }
            }
        }

        return prices;
    }

    // A place left under the cap earns nothing.
    private static long LeastProfit(BidBook book, int bidder, int[] winners, long[] prices)
    {
        (long least, int held) = (long.MaxValue, 0);
        for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
        {
            if (winners[book.Item[bid]] == bid)
            {
                (least, held) = (Math.Min(least, book.Worth[bid] - prices[book.Item[bid]]), held + 1);
            }
        }

        return held < book.Cap[bidder] ? 0 : least;
    }
}
