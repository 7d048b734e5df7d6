namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Draws bidders who compete: each further one holds, or bids on, an item that an earlier one wants at the prices.</summary>
internal sealed class Rivals(Incumbent incumbent, Draws draws)
{
    private const int TriesPerRival = 8;
    private const int Keenness = 4;

    private readonly BidBook _book = incumbent.Book;

    /// <summary>Up to so many bidders, in a random order.</summary>
    public List<int> Draw(int first, int count, int[] units)
    {
        List<int> rivals = [first];
        for (int tries = 0; rivals.Count < count && tries < TriesPerRival * count; tries++)
        {
            int bidder = rivals[draws.Below(rivals.Count)];
            int wanted = BidOf(bidder);
            for (int look = 0; look < Keenness; look++)
            {
                wanted = Keener(wanted, BidOf(bidder));
            }

            int rival = _book.Bidder[RivalBid(_book.BidsOnItem[_book.Item[wanted]], units)];
            if (!rivals.Contains(rival))
            {
                rivals.Insert(draws.Below(rivals.Count + 1), rival);
            }
        }

        incumbent.Meter.Add(200L * count);
        return rivals;
    }

    private int RivalBid(ReadOnlySpan<int> bids, int[] units)
    {
        int start = draws.Below(bids.Length);
        bool wantsHolder = draws.Below(3) > 0;
        for (int turn = 0; wantsHolder && turn < bids.Length; turn++)
        {
            if (units[bids[(start + turn) % bids.Length]] > 0)
            {
                return bids[(start + turn) % bids.Length];
            }
        }

        return Keener(bids[start], bids[draws.Below(bids.Length)]);
    }

    private int BidOf(int bidder) => _book.Start[bidder] + draws.Below(_book.Start[bidder + 1] - _book.Start[bidder]);

    private int Keener(int first, int second) => ProfitRate(first) >= ProfitRate(second) ? first : second;

    private double ProfitRate(int bid) => (double)(_book.Worth[bid] - incumbent.Prices.Prices[_book.Item[bid]]) / (_book.Amount[bid] + 1);
}
