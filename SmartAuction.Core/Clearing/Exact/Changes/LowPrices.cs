using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Changes;

/// <summary>
/// Finds prices as low as can be that prove as much as some given ones. At those, a winner's profit is all that the sale
/// owes to them, or near it. It is an ascending auction: from zero, whatever a bidder would rather have than what they
/// hold is raised, but never above its given price. It only proposes.
/// </summary>
internal sealed class LowPrices(BidBook book, int[] units, PriceBound given, WorkMeter meter)
{
    // A rise is at least this share of a step, so that rises that feed each other end.
    private const int RisesPerStep = 256;

    private readonly Demand _demand = new(book, meter);
    private readonly long[] _prices = new long[book.ItemCount];
    private readonly bool[] _isIdle = new bool[book.BidderCount];
    private readonly Queue<int> _waiting = new(Enumerable.Range(0, book.BidderCount));

    public long[] Find()
    {
        int[] unsold = book.Unsold(units);
        for (int item = 0; item < _prices.Length; item++)
        {
            _prices[item] = unsold[item] > 0 ? given.Prices[item] : 0;
        }

        while (_waiting.TryDequeue(out int bidder))
        {
            long loss = given.BestProfit[bidder] - HeldProfit(bidder, given.Prices);
            while (TryRaise(bidder, loss))
            {
            }

            _isIdle[bidder] = true;
        }

        return _prices;
    }

    private long HeldProfit(int bidder, long[] prices)
    {
        long profit = 0;
        for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
        {
            profit += (book.Worth[bid] - prices[book.Item[bid]]) * units[bid];
        }

        return profit;
    }

    // Shares out what the bidder's best bundle gains, beyond the loss that they had, over the items that it adds.
    private bool TryRaise(int bidder, long loss)
    {
        _demand.FindBest(bidder, _prices, Demand.QuickSteps);
        long excess = _demand.Profit - HeldProfit(bidder, _prices) - loss;
        double headroom = 0;
        foreach ((int bid, int wanted) in excess > 0 ? _demand.Picks : [])
        {
            headroom += (double)Math.Max(wanted - units[bid], 0) * (given.Prices[book.Item[bid]] - _prices[book.Item[bid]]);
        }

        foreach ((int bid, int wanted) in headroom > 0 ? _demand.Picks : [])
        {
            int item = book.Item[bid];
            long room = given.Prices[item] - _prices[item];
            if (wanted > units[bid] && room > 0)
            {
                _prices[item] += Math.Min(room, Math.Max((long)(room * Math.Min(excess / headroom, 1)), book.Step / RisesPerStep) + 1);
                WakeHolders(item);
            }
        }

        return headroom > 0;
    }

    private void WakeHolders(int item)
    {
        foreach (int bid in book.BidsOnItem[item])
        {
            if (units[bid] > 0 && _isIdle[book.Bidder[bid]])
            {
                _isIdle[book.Bidder[bid]] = false;
                _waiting.Enqueue(book.Bidder[bid]);
            }
        }
    }
}
