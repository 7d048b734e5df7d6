using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Fills a <see cref="BidBook"/>, one buyer after another.</summary>
internal sealed class BidBookWriter(long[] reserves, int maxBids)
{
    private readonly List<int> _start = [0];
    private readonly List<long> _budgets = [];
    private readonly List<int> _caps = [];
    private int[] _bidder = new int[maxBids];
    private int[] _item = new int[maxBids];
    private int[] _source = new int[maxBids];
    private long[] _amount = new long[maxBids];
    private int _count;

    /// <summary>The bids that pass their reserve and that their buyer could afford alone. No other bid is in any allocation.</summary>
    public static BidBook From(ClearingTask task, Deadline deadline)
    {
        MarketData market = task.Market;
        int[] itemRank = task.Ties.ItemRank;
        long[] reserves = new long[market.ItemCount];
        for (int item = 0; item < reserves.Length; item++)
        {
            reserves[itemRank[item]] = market.Reserve[item];
        }

        deadline.Check();
        Groups byBuyer = Groups.Of(market.BidBuyer, market.BuyerCount);
        BidBookWriter writer = new(reserves, market.BidCount);
        int turn = 0;
        foreach (int buyer in TieOrder.Invert(task.Ties.BuyerRank))
        {
            deadline.Check(turn++);
            foreach (int bid in market.Cap[buyer] > 0 ? byBuyer[buyer] : [])
            {
                long amount = market.BidAmount[bid];
                if (amount >= task.LowestBid[market.BidItem[bid]] && amount <= market.Budget[buyer])
                {
                    writer.AddBid(itemRank[market.BidItem[bid]], amount, bid);
                }
            }

            writer.EndBuyer(market.Budget[buyer], market.Cap[buyer]);
        }

        return writer.Finish(deadline);
    }

    public void AddBid(int item, long amount, int source)
    {
        _item[_count] = item;
        _amount[_count] = amount;
        _source[_count++] = source;
    }

    public void EndBuyer(long budget, int cap)
    {
        int first = _start[^1];
        SortByItem(first);
        cap = Math.Min(cap, _count - first);
        long highest = 0;
        long total = 0;
        for (int bid = first; bid < _count; bid++)
        {
            highest = Math.Max(highest, _amount[bid]);
            total = Math.Min(total + _amount[bid], Money.MaxUnits + 1);
        }

        if (total <= budget || highest <= budget / cap)
        {
            budget = MarketData.NoBudget;
        }

        if (budget != MarketData.NoBudget || cap < _count - first)
        {
            AddBidder(_count, budget, cap);
            return;
        }

        for (int bid = first; bid < _count; bid++)
        {
            AddBidder(bid + 1, budget, 1);
        }
    }

    public BidBook Finish(Deadline deadline)
    {
        Array.Resize(ref _bidder, _count);
        Array.Resize(ref _item, _count);
        Array.Resize(ref _source, _count);
        Array.Resize(ref _amount, _count);
        long[] worth = new long[_count];
        Int128 total = 0;
        long step = 0;
        for (int bid = 0; bid < _count; bid++)
        {
            deadline.Check(bid);
            worth[bid] = _amount[bid] - reserves[_item[bid]];
            total += worth[bid];
            step = Divisors.GreatestCommon(step, worth[bid]);
        }

        WorthScale scale = new(total);
        for (int bid = 0; bid < _count; bid++)
        {
            worth[bid] = scale.WorthOf(worth[bid]);
        }

        deadline.Check();
        return new BidBook
        {
            Start = _start.ToArray(),
            Budget = _budgets.ToArray(),
            Cap = _caps.ToArray(),
            Bidder = _bidder,
            Item = _item,
            Amount = _amount,
            Worth = worth,
            Source = _source,
            Reserve = reserves,
            Scale = scale,
            SurplusStep = Math.Max(step, 1),
            BidsOnItem = Groups.Of(_item, reserves.Length),
        };
    }

    private void AddBidder(int end, long budget, int cap)
    {
        for (int bid = _start[^1]; bid < end; bid++)
        {
            _bidder[bid] = _budgets.Count;
        }

        _start.Add(end);
        _budgets.Add(budget);
        _caps.Add(cap);
    }

    // Item order, rather than row order, keeps the result the same however the rows were sorted.
    private void SortByItem(int first)
    {
        int count = _count - first;
        Span<long> keys = count <= 64 ? stackalloc long[count] : new long[count];
        Span<long> amounts = count <= 64 ? stackalloc long[count] : new long[count];
        Span<int> sources = count <= 64 ? stackalloc int[count] : new int[count];
        Span<int> order = count <= 64 ? stackalloc int[count] : new int[count];
        for (int index = 0; index < count; index++)
        {
            (keys[index], amounts[index], sources[index], order[index]) = (_item[first + index], _amount[first + index], _source[first + index], index);
        }

        KeySort.Ascending(keys, order);
        for (int index = 0; index < count; index++)
        {
            (_item[first + index], _amount[first + index], _source[first + index]) = ((int)keys[index], amounts[order[index]], sources[order[index]]);
        }
    }
}
