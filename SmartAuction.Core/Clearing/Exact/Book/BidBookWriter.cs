using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Fills a <see cref="BidBook"/>, one buyer after another, and drops the limits that cannot bind.</summary>
internal sealed class BidBookWriter(int maxBids)
{
    private const int MaxOnStack = 64;

    private readonly List<int> _start = [0];
    private readonly List<long> _budgets = [];
    private readonly List<int> _caps = [];
    private readonly List<int> _groupCaps = [];
    private int[] _bidder = new int[maxBids];
    private int[] _item = new int[maxBids];
    private int[] _units = new int[maxBids];
    private int[] _source = new int[maxBids];
    private long[] _amount = new long[maxBids];
    private int[]? _group;
    private Row[] _rows = new Row[16];
    private int _rowCount;
    private int _count;

    /// <summary>The bids that meet their floor and that their buyer has room for. No other bid is in any allocation.</summary>
    public static BidBook From(ClearingTask task, Deadline deadline)
    {
        MarketData market = task.Market;
        int[] itemRank = task.Ties.ItemRank;
        long[] reserves = new long[market.ItemCount];
        int[] supply = new int[market.ItemCount];
        for (int item = 0; item < reserves.Length; item++)
        {
            reserves[itemRank[item]] = market.Reserve[item];
            supply[itemRank[item]] = market.OfferedOf(item);
        }

        deadline.Check();
        Groups byBuyer = Groups.Of(market.BidBuyer, market.BuyerCount);
        Rooms rooms = new(market);
        BidBookWriter writer = new(market.BidCount);
        int turn = 0;
        foreach (int buyer in TieOrder.Invert(task.Ties.BuyerRank))
        {
            deadline.Check(turn++);
            foreach (int bid in byBuyer[buyer])
            {
                int units = task.MeetsFloor(bid) ? rooms.UnitsThatFit(buyer, bid, market.BidAmount[bid], market.MostUnitsOf(bid)) : 0;
                writer.AddBid(itemRank[market.BidItem[bid]], market.BidAmount[bid], units, market.GroupOf(bid), bid);
            }

            writer.EndBuyer(rooms, buyer);
        }

        BidBook book = writer.Finish(reserves, supply, deadline);
        return task.Ties.BidRank is { } ranks ? book with { TieRank = Array.ConvertAll(book.Source, bid => ranks[bid]) } : book;
    }

    /// <summary>Adds a bid unless it has no units.</summary>
    public void AddBid(int item, long amount, int units, int group, int source)
    {
        if (_rowCount == _rows.Length)
        {
            Array.Resize(ref _rows, 2 * _rowCount);
        }

        _rows[_rowCount] = new Row(amount, item, units, group, source);
        _rowCount += units > 0 ? 1 : 0;
    }

    /// <summary>Ends the bids of a buyer, whose limits are the room that they have.</summary>
    public void EndBuyer(Rooms rooms, int buyer)
    {
        Span<Row> rows = _rows.AsSpan(0, _rowCount);
        _rowCount = 0;
        if (rows.IsEmpty)
        {
            return;
        }

        // Item order, rather than row order, keeps the result the same however the rows were sorted.
        Sort(rows, byGroup: false);
        bool hasGroups = NumberBindingGroups(rows, rooms);
        (long budget, int cap) = BindingLimits(rows, rooms.BudgetLeft(buyer), rooms.CapLeft(buyer));
        if (budget != MarketData.NoBudget || cap != MarketData.NoCap)
        {
            AddBidder(rows, budget, cap);
            return;
        }

        if (hasGroups)
        {
            Sort(rows, byGroup: true);
        }

        for (int length; !rows.IsEmpty; rows = rows[length..])
        {
            for (length = 1; length < rows.Length && rows[0].Group != MarketData.NoGroup && rows[length].Group == rows[0].Group;)
            {
                length++;
            }

            AddBidder(rows[..length], MarketData.NoBudget, MarketData.NoCap);
        }
    }

    public BidBook Finish(long[] reserves, int[] supply, Deadline deadline)
    {
        Array.Resize(ref _bidder, _count);
        Array.Resize(ref _item, _count);
        Array.Resize(ref _units, _count);
        Array.Resize(ref _source, _count);
        Array.Resize(ref _amount, _count);
        long[] worth = new long[_count];
        int[] wanted = new int[supply.Length];
        Int128 total = 0;
        long step = 0;
        long unitCount = 0;
        for (int bid = 0; bid < _count; bid++)
        {
            deadline.Check(bid);
            int item = _item[bid];
            worth[bid] = _amount[bid] - reserves[item];
            total += worth[bid] * _units[bid];
            step = Divisors.GreatestCommon(step, worth[bid]);
            int taken = Math.Min(_units[bid], supply[item] - wanted[item]);
            wanted[item] += taken;
            unitCount += taken;
        }

        WorthScale scale = new(total);
        for (int bid = 0; bid < _count; bid++)
        {
            worth[bid] = scale.WorthOf(worth[bid]);
        }

        deadline.Check();
        Groups bidsOnItem = Groups.Of(_item, reserves.Length);
        return new BidBook
        {
            Start = _start.ToArray(),
            Budget = _budgets.ToArray(),
            Cap = _caps.ToArray(),
            Bidder = _bidder,
            Item = _item,
            Amount = _amount,
            Units = _units,
            Worth = worth,
            Group = _group?[.._count],
            GroupCap = _groupCaps.ToArray(),
            Source = _source,
            Reserve = reserves,
            Supply = wanted,
            UnitCount = unitCount,
            WantedItemCount = wanted.Length - wanted.AsSpan().Count(0),
            Scale = scale,
            SurplusStep = Math.Max(step, 1),
            BidsOnItem = bidsOnItem,
            PriceCeiling = MarginalBids.Of(wanted, _item, _units, worth, bidsOnItem),
        };
    }

    private static (long Budget, int Cap) BindingLimits(Span<Row> rows, long budget, int cap)
    {
        long units = 0;
        long highest = 0;
        long total = 0;
        foreach (ref Row row in rows)
        {
            units += row.Units;
            highest = Math.Max(highest, row.Amount);
            total = Math.Min(total + (row.Amount * row.Units), Money.MaxUnits + 1);
        }

        bool capBinds = cap != MarketData.NoCap && cap < units;
        bool budgetBinds = total > budget && !(capBinds && highest <= budget / cap);
        return (budgetBinds ? budget : MarketData.NoBudget, capBinds ? cap : MarketData.NoCap);
    }

    private static void Sort(Span<Row> rows, bool byGroup)
    {
        int count = rows.Length;
        Span<long> keys = count <= MaxOnStack ? stackalloc long[count] : new long[count];
        Span<int> order = count <= MaxOnStack ? stackalloc int[count] : new int[count];
        bool isSorted = true;
        for (int index = 0; index < count; index++)
        {
            keys[index] = byGroup ? rows[index].Group : rows[index].Item;
            order[index] = index;
            isSorted &= index == 0 || keys[index - 1] <= keys[index];
        }

        if (isSorted)
        {
            return;
        }

        KeySort.Ascending(keys, order);
        Span<Row> unsorted = count <= MaxOnStack ? stackalloc Row[count] : new Row[count];
        rows.CopyTo(unsorted);
        for (int index = 0; index < count; index++)
        {
            rows[index] = unsorted[order[index]];
        }
    }

    // A group binds if it has more bids than places. Those that do are numbered by their first item.
    private bool NumberBindingGroups(Span<Row> rows, Rooms rooms)
    {
        Dictionary<int, int>? sizes = null;
        foreach (ref Row row in rows)
        {
            if (row.Group != MarketData.NoGroup)
            {
                sizes ??= [];
                sizes[row.Group] = sizes.GetValueOrDefault(row.Group) + 1;
            }
        }

        if (sizes is null)
        {
            return false;
        }

        Dictionary<int, int> numbers = [];
        foreach (ref Row row in rows)
        {
            if (row.Group != MarketData.NoGroup && sizes[row.Group] > rooms.PlacesLeft(row.Group) && numbers.TryAdd(row.Group, _groupCaps.Count))
            {
                _groupCaps.Add(rooms.PlacesLeft(row.Group));
            }

            row = row with { Group = numbers.GetValueOrDefault(row.Group, MarketData.NoGroup) };
        }

        if (numbers.Count > 0 && _group is null)
        {
            _group = new int[maxBids];
            Array.Fill(_group, MarketData.NoGroup);
        }

        return numbers.Count > 0;
    }

    private void AddBidder(Span<Row> rows, long budget, int cap)
    {
        foreach (ref Row row in rows)
        {
            _bidder[_count] = _budgets.Count;
            _item[_count] = row.Item;
            _amount[_count] = row.Amount;
            _units[_count] = row.Units;
            _source[_count] = row.Source;
            _group?[_count] = row.Group;
            _count++;
        }

        _start.Add(_count);
        _budgets.Add(budget);
        _caps.Add(cap);
    }

    private readonly record struct Row(long Amount, int Item, int Units, int Group, int Source);
}
