using Google.OrTools.Graph;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Flow;

/// <summary>
/// Where no budget can bind and every bid in a group is for one unit, clearing is a min-cost flow: from a hub to each
/// bidder up to their cap, through their groups, along their bids to the items, and back to the hub. The solver
/// computes in whole numbers, so its optimum is exact.
/// </summary>
/// <remarks>
/// A flow is best when no simple cycle improves it. Such a cycle passes the hub once, so it sells at most one more
/// unit and one fewer. Only the order of the reserves matters to it, then: a unit sold counts its reserve's rank,
/// from 1, and a unit of surplus outweighs any rank.
/// </remarks>
internal sealed class AssignmentFlow(BidBook book)
{
    private const int WorkPerBid = 1000;

    // The nodes are the items, the bidders, the groups and the hub.
    private readonly int _hub = book.ItemCount + book.BidderCount + book.GroupCap.Length;
    private readonly List<Arc> _arcs = [];

    /// <summary>Makes the incumbent optimal, unless its book is no flow or its amounts are too large for the solver.</summary>
    public static bool TryClear(Incumbent incumbent)
    {
        BidBook book = incumbent.Book;
        bool isFlow = !book.Budget.AsSpan().ContainsAnyExcept(MarketData.NoBudget)
            && Enumerable.Range(0, book.BidCount).All(bid => book.Units[bid] == 1 || book.GroupOf(bid) == MarketData.NoGroup);
        return isFlow && book.Scale.IsExact && new AssignmentFlow(book).Clear(incumbent);
    }

    private bool Clear(Incumbent incumbent)
    {
        long[] reserves = [.. book.Reserve.Distinct().Order()];
        Int128 dearest = ((Int128)Enumerable.Range(0, book.BidCount).Max(book.Surplus) + 1) * (reserves.Length + 1);
        if (dearest * (_hub + 2) > long.MaxValue / 4)
        {
            return false;
        }

        AddArcs();
        incumbent.Meter.Add((long)WorkPerBid * book.BidCount);
        if (NativeCall.Run(() => Solve(reserves), incumbent.Meter.Deadline) is not { } flows)
        {
            return false;
        }

        incumbent.Offer(Assignment.Of(book, [.. flows.Take(book.BidCount).Select(units => (int)units)]));
        incumbent.OfferPrices(SupportingPrices(flows, incumbent.Meter));
        return incumbent.AreTiesProven = incumbent.IsSurplusProven;
    }

    // The bids come first, so an arc's number is its bid's.
    private void AddArcs()
    {
        int[] bidderOfGroup = new int[book.GroupCap.Length];
        int firstGroup = book.ItemCount + book.BidderCount;
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            int group = book.GroupOf(bid);
            int bidder = book.ItemCount + book.Bidder[bid];
            _arcs.Add(new Arc(group == MarketData.NoGroup ? bidder : firstGroup + group, book.Item[bid], book.Units[bid]));
            if (group != MarketData.NoGroup)
            {
                bidderOfGroup[group] = bidder;
            }
        }

        _arcs.AddRange(bidderOfGroup.Select((bidder, group) => new Arc(bidder, firstGroup + group, book.GroupCap[group])));
        long Wanted(int bidder) => book.Units[book.BidsOf(bidder)].Sum(units => (long)units);
        _arcs.AddRange(book.Cap.Select((cap, bidder) => new Arc(_hub, book.ItemCount + bidder, cap == MarketData.NoCap ? Wanted(bidder) + 1 : cap)));
        _arcs.AddRange(book.Supply.Select((supply, item) => new Arc(item, _hub, supply)));
    }

    private long[]? Solve(long[] reserves)
    {
        using MinCostFlow flow = new();
        for (int index = 0; index < _arcs.Count; index++)
        {
            Arc arc = _arcs[index];
            long gain = index < book.BidCount ? book.Surplus(index) * (reserves.Length + 1)
                : arc.To == _hub ? Array.BinarySearch(reserves, book.Reserve[arc.From]) + 1
                : 0;
            flow.AddArcWithCapacityAndUnitCost(arc.From, arc.To, arc.Capacity, -gain);
        }

        return flow.Solve() == MinCostFlowBase.Status.OPTIMAL ? [.. Enumerable.Range(0, _arcs.Count).Select(flow.Flow)] : null;
    }

    // An item's lowest price is the most that one more unit of it would gain: the longest path to it from the hub along
    // what the flow leaves open. The search ends, because a cycle that gains would be a better allocation.
    private long[] SupportingPrices(long[] flows, WorkMeter meter)
    {
        Groups byEnd = Groups.Of([.. _arcs.SelectMany(arc => new[] { arc.From, arc.To })], _hub + 1);
        long[] gain = new long[_hub + 1];
        gain.AsSpan(book.ItemCount.._hub).Fill(long.MinValue);
        Queue<int> waiting = new([_hub, .. Enumerable.Range(0, book.ItemCount)]);
        bool[] isIdle = [.. gain.Select(start => start == long.MinValue)];
        while (waiting.TryDequeue(out int node))
        {
            isIdle[node] = true;
            meter.Add(10L * byEnd[node].Length);
            foreach (int end in byEnd[node])
            {
                int index = end / 2;
                bool isForward = end % 2 == 0;
                int next = isForward ? _arcs[index].To : _arcs[index].From;
                long reached = gain[node] + (index >= book.BidCount ? 0 : isForward ? book.Worth[index] : -book.Worth[index]);
                if ((isForward ? flows[index] < _arcs[index].Capacity : flows[index] > 0) && reached > gain[next] && next != _hub)
                {
                    gain[next] = reached;
                    if (isIdle[next])
                    {
                        isIdle[next] = false;
                        waiting.Enqueue(next);
                    }
                }
            }
        }

        return gain[..book.ItemCount];
    }

    private readonly record struct Arc(int From, int To, long Capacity);
}
