using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Algorithm 1 as the paper prints it, with a comparison sort over an array of structs.</summary>
internal static class PlainGsfp
{
    /// <returns>For each item, the index of its winning bid, or -1.</returns>
    public static int[] Allocate(ClearingTask task)
    {
        MarketData market = task.Market;
        Edge[] edges = new Edge[market.BidCount];
        int count = 0;
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            (int item, int buyer, long amount) = (market.BidItem[bid], market.BidBuyer[bid], market.BidAmount[bid]);
            if (amount >= task.LowestBid[item])
            {
                edges[count++] = new Edge(amount - market.Reserve[item], amount, task.Ties.SellerItemRank[item], task.Ties.BuyerRank[buyer], item, buyer, bid);
            }
        }

        Array.Sort(edges, 0, count);
        int[] winners = new int[market.ItemCount];
        Array.Fill(winners, -1);
        int[] won = new int[market.BuyerCount];
        long[] budgets = [.. market.Budget];
        foreach (Edge edge in edges.AsSpan(0, count))
        {
            if (winners[edge.Item] < 0 && won[edge.Buyer] < market.Cap[edge.Buyer] && budgets[edge.Buyer] >= edge.Amount)
            {
                winners[edge.Item] = edge.Bid;
                won[edge.Buyer]++;
                budgets[edge.Buyer] -= market.Budget[edge.Buyer] == MarketData.NoBudget ? 0 : edge.Amount;
            }
        }

        return winners;
    }

    private readonly record struct Edge(long Surplus, long Amount, int ItemRank, int BuyerRank, int Item, int Buyer, int Bid) : IComparable<Edge>
    {
        // Equal surplus and equal bid mean equal reserve, so the paper's third key never decides.
        public int CompareTo(Edge other) =>
            Surplus != other.Surplus ? other.Surplus.CompareTo(Surplus)
            : Amount != other.Amount ? other.Amount.CompareTo(Amount)
            : ItemRank != other.ItemRank ? ItemRank.CompareTo(other.ItemRank)
            : BuyerRank.CompareTo(other.BuyerRank);
    }
}
