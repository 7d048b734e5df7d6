using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// One bidder's choice at given prices: offers with a profit and an amount, under a cap and a budget. It is
/// reloaded for each bidder, so that a pass over the market allocates nothing.
/// </summary>
/// <remarks>
/// The budget is priced at some rate: each offer is charged floor(rate × amount) and the bidder is given
/// floor(rate × budget). An affordable bundle's charges never exceed that allowance, so at any rate the allowance plus
/// the cap's worth of best margins (profit less charge) bounds every bundle's profit, in whole numbers.
/// </remarks>
internal sealed class Knapsack
{
    // With fewer offers than this, searching under the cap alone is quicker than finding a good rate.
    private const int MinOffersForRate = 10;

    private readonly int[] _looseBid;
    private readonly long[] _looseProfit;
    private readonly long[] _keys;
    private readonly int[] _order;
    private readonly BidBook _book;

    public Knapsack(BidBook book)
    {
        _book = book;
        int most = 0;
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            most = Math.Max(most, book.Start[bidder + 1] - book.Start[bidder]);
        }

        (_looseBid, _order, Bid) = (new int[most], new int[most], new int[most]);
        (_looseProfit, _keys, Profit, Amount, Margin) = (new long[most], new long[most], new long[most], new long[most], new long[most]);
        GainBefore = new long[most + 1];
    }

    public int Count { get; private set; }

    public int Cap { get; private set; }

    public long Budget { get; private set; }

    /// <summary>Whether the budget alone already keeps every bundle within <see cref="Cap"/>.</summary>
    public bool CapIsImplied { get; private set; }

    public long Allowance { get; private set; }

    /// <summary>The offers' bids; after <see cref="Arrange"/>, these arrays run from the best margin down.</summary>
    public int[] Bid { get; }

    public long[] Profit { get; }

    public long[] Amount { get; }

    public long[] Margin { get; }

    /// <summary>The sum of the positive margins before each offer.</summary>
    public long[] GainBefore { get; }

    /// <summary>No bundle's profit is higher.</summary>
    public long Bound => Allowance + GainBefore[Suggested];

    /// <summary>How many of the first offers count towards <see cref="Bound"/>.</summary>
    public int Suggested { get; private set; }

    /// <summary>The offers as loaded, in item order.</summary>
    public ReadOnlySpan<int> LoadedBids => _looseBid.AsSpan(0, Count);

    /// <summary>Loads the bidder's bids whose profit is at least the given one.</summary>
    public void Load(int bidder, long[] prices, long leastProfit)
    {
        (int[] items, long[] worth, int[] bids, long[] profits) = (_book.Item, _book.Worth, _looseBid, _looseProfit);
        int count = 0;
        for (int bid = _book.Start[bidder], end = _book.Start[bidder + 1]; bid < end; bid++)
        {
            long profit = worth[bid] - prices[items[bid]];
            bids[count] = bid;
            profits[count] = profit;
            count += profit >= leastProfit ? 1 : 0;
        }

        (Count, Cap, Budget) = (count, _book.Cap[bidder], _book.Budget[bidder]);
    }

    /// <summary>Every offer is affordable alone, so under a cap of one the best bundle is the most profitable offer.</summary>
    public void KeepBestIfCapIsOne()
    {
        for (; Cap == 1 && Count > 1; Count--)
        {
            if (_looseProfit[Count - 1] > _looseProfit[Count - 2])
            {
                (_looseBid[Count - 2], _looseProfit[Count - 2]) = (_looseBid[Count - 1], _looseProfit[Count - 1]);
            }
        }
    }

    /// <summary>Whether the bidder can take every offer at once, and for what profit.</summary>
    public bool AllFit(out long profit)
    {
        profit = 0;
        long left = Budget;
        if (Count > Cap)
        {
            return false;
        }

        for (int offer = 0; offer < Count && left >= 0; offer++)
        {
            profit += _looseProfit[offer];
            left -= Budget == MarketData.NoBudget ? 0 : _book.Amount[_looseBid[offer]];
        }

        return left >= 0;
    }

    /// <summary>Chooses the rate and sorts the offers by margin.</summary>
    public void Arrange()
    {
        double rate = 0;
        CapIsImplied = false;
        if (Count >= MinOffersForRate && Cap > 1 && Budget != MarketData.NoBudget)
        {
            for (int offer = 0; offer < Count; offer++)
            {
                Amount[offer] = _book.Amount[_looseBid[offer]];
            }

            TightenCap();
            rate = BudgetRate.Find(_looseProfit.AsSpan(0, Count), Amount.AsSpan(0, Count), Budget, Cap, _keys, _order);
        }

        for (int offer = 0; offer < Count; offer++)
        {
            _keys[offer] = Charge(rate, _book.Amount[_looseBid[offer]]) - _looseProfit[offer];
            _order[offer] = offer;
        }

        KeySort.Ascending(_keys.AsSpan(0, Count), _order.AsSpan(0, Count));
        (Allowance, Suggested) = (Charge(rate, Budget), 0);
        for (int offer = 0; offer < Count; offer++)
        {
            Bid[offer] = _looseBid[_order[offer]];
            Profit[offer] = _looseProfit[_order[offer]];
            Amount[offer] = Budget == MarketData.NoBudget ? 0 : _book.Amount[Bid[offer]];
            Margin[offer] = -_keys[offer];
            GainBefore[offer + 1] = GainBefore[offer] + Math.Max(Margin[offer], 0);
            Suggested += offer < Cap && Margin[offer] > 0 ? 1 : 0;
        }
    }

    /// <summary>
    /// What it costs of <see cref="Bound"/> to drop a suggested offer or take another. With a place under the cap
    /// priced at the margin of the first offer left out, offers no longer interact, so these costs add up.
    /// </summary>
    public long Doubt(int offer) => Math.Abs(Margin[offer] - (Suggested < Count ? Math.Max(Margin[Suggested], 0) : 0));

    // The rate is exactly mantissa × 2^exponent, so the product can be rounded down without error.
    private static long Charge(double rate, long amount)
    {
        if (rate < 1e-20)
        {
            return 0;
        }

        long bits = BitConverter.DoubleToInt64Bits(rate);
        int exponent = (int)(bits >> 52) - 1075;
        ulong high = Math.BigMul((ulong)((bits & ((1L << 52) - 1)) | (1L << 52)), (ulong)amount, out ulong low);
        UInt128 product = new(high, low);
        return (long)(exponent < 0 ? product >> -exponent : product << exponent);
    }

    // No affordable bundle has more offers than the cheapest ones that fit.
    private void TightenCap()
    {
        Array.Copy(Amount, _keys, Count);
        KeySort.Ascending(_keys.AsSpan(0, Count), _order.AsSpan(0, Count));
        int fit = 0;
        for (long left = Budget; fit < Count && _keys[fit] <= left; fit++)
        {
            left -= _keys[fit];
        }

        CapIsImplied = fit <= Cap;
        Cap = Math.Min(Cap, fit);
    }
}
