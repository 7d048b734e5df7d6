using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>
/// A sale without one winner that takes no search: every other trade stands, and the freed units go down the bids that have room.
/// It keeps VCG prices from falling to the reserves when time has run out.
/// </summary>
internal sealed class Resale
{
    private readonly ClearingTask _task;
    private readonly MarketData _market;
    private readonly Winners _winners;
    private readonly Rooms _rooms;
    private readonly Groups _bidsOn;
    private readonly int[] _held;
    private readonly bool[] _isSorted;

    public Resale(ClearingTask task, Winners winners)
    {
        _task = task;
        _market = task.Market;
        _winners = winners;
        _rooms = new Rooms(_market);
        _bidsOn = Groups.Of(_market.BidItem, _market.ItemCount);
        _held = new int[_market.BidCount];
        _isSorted = new bool[_market.ItemCount];
        for (int trade = 0; trade < winners.Count; trade++)
        {
            Give(winners.Bids[trade], winners.UnitsOf(trade));
        }
    }

    /// <summary>What the other buyers' bids bring for the units of all one buyer's trades.</summary>
    public Int128 SurplusFrom(int[] trades)
    {
        List<(int Bid, int Units)> resold = [];
        foreach (int trade in trades)
        {
            int freed = _winners.UnitsOf(trade);
            foreach (int bid in BestFirst(_market.BidItem[_winners.Bids[trade]]))
            {
                if (freed == 0 || !_task.MeetsFloor(bid))
                {
                    break;
                }

                int most = bid == _winners.Bids[trade] ? 0 : Math.Min(freed, _market.WantedBy(bid) - _held[bid]);
                int units = _rooms.UnitsThatFit(_market.BidBuyer[bid], bid, _market.BidAmount[bid], most, _held[bid]);
                Give(bid, units);
                resold.Add((bid, units));
                freed -= units;
            }
        }

        resold.ForEach(sale => Give(sale.Bid, -sale.Units));
        return resold.Aggregate(Int128.Zero, (sum, sale) => sum + (_market.SurplusOf(sale.Bid) * sale.Units));
    }

    private Span<int> BestFirst(int item)
    {
        Span<int> bids = _bidsOn.Members.AsSpan(_bidsOn.Start[item].._bidsOn.Start[item + 1]);
        if (!_isSorted[item])
        {
            bids.Sort(_task.CompareOnItem);
            _isSorted[item] = true;
        }

        return bids;
    }

    private void Give(int bid, int units)
    {
        _rooms.Take(_market.BidBuyer[bid], bid, _market.BidAmount[bid], units, _held[bid]);
        _held[bid] += units;
    }
}
