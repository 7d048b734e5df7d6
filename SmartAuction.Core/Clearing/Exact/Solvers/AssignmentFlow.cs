using Google.OrTools.Graph;

namespace SmartAuction.Clearing.Exact.Solvers;

/// <summary>
/// Where no budget can bind, clearing is a min-cost flow: from a hub to each bidder up to their cap, along their bids
/// to the items, and back to the hub. The solver computes in whole numbers, so its optimum is exact.
/// </summary>
internal static class AssignmentFlow
{
    /// <summary>
    /// The winners that are best on all three objectives, or null if the amounts are too large for the solver.
    /// </summary>
    /// <remarks>
    /// A flow is best when no simple cycle improves it. Such a cycle passes the hub once, so it sells at most one more
    /// item and one fewer. Only the order of the reserves matters to it, then: an item sold counts its reserve's rank,
    /// from 1, and a unit of surplus outweighs any rank.
    /// </remarks>
    public static int[]? Solve(BidBook book, Deadline deadline)
    {
        long[] reserves = [.. book.Reserve.Distinct().Order()];
        Int128 dearest = ((Int128)Enumerable.Range(0, book.BidCount).Max(book.Surplus) + 1) * (reserves.Length + 1);
        int hub = book.BidderCount + book.ItemCount;
        return dearest * (hub + 2) > long.MaxValue / 4 ? null : NativeCall.Run(_ => Solve(book, hub, reserves), deadline);
    }

    private static int[]? Solve(BidBook book, int hub, long[] reserves)
    {
        using MinCostFlow flow = new();
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            flow.AddArcWithCapacityAndUnitCost(book.Bidder[bid], book.BidderCount + book.Item[bid], 1, -book.Surplus(bid) * (reserves.Length + 1));
        }

        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            flow.AddArcWithCapacityAndUnitCost(hub, bidder, book.Cap[bidder], 0);
        }

        for (int item = 0; item < book.ItemCount; item++)
        {
            flow.AddArcWithCapacityAndUnitCost(book.BidderCount + item, hub, 1, -Array.BinarySearch(reserves, book.Reserve[item]) - 1);
        }

        return flow.Solve() == MinCostFlowBase.Status.OPTIMAL ? book.WinnersFrom(Enumerable.Range(0, book.BidCount).Where(bid => flow.Flow(bid) == 1)) : null;
    }
}
