using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Who goes first in a tie. Each array is a permutation: the lower rank goes first.</summary>
/// <param name="ItemRank">The rank of each item on its own.</param>
/// <param name="SellerItemRank">The rank of each item by seller first, as GSFP orders them.</param>
/// <param name="BuyerRank">The rank of each buyer.</param>
internal sealed record TieOrder(int[] ItemRank, int[] SellerItemRank, int[] BuyerRank)
{
    public static TieOrder For(MarketData market, int? seed)
    {
        if (seed is not int lottery)
        {
            return new TieOrder(Identity(market.ItemCount), BySeller(market), Identity(market.BuyerCount));
        }

        int[] items = Draw(market.ItemIds, lottery, stream: 1);
        return new TieOrder(items, items, Draw(market.BuyerIds, lottery, stream: 2));
    }

    /// <summary>Turns ranks into the indexes in rank order, and back.</summary>
    public static int[] Invert(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int index = 0; index < permutation.Length; index++)
        {
            inverse[permutation[index]] = index;
        }

        return inverse;
    }

    private static int[] Identity(int count)
    {
        int[] ranks = new int[count];
        for (int index = 0; index < count; index++)
        {
            ranks[index] = index;
        }

        return ranks;
    }

    private static int[] BySeller(MarketData market) => Invert(Groups.Of(market.ItemSeller, market.SellerIds.Count).Members);

    // A ticket depends on the seed and the id alone, so reordering the rows changes nothing.
    private static int[] Draw(IdList ids, int seed, uint stream)
    {
        ulong[] tickets = new ulong[ids.Count];
        for (int index = 0; index < tickets.Length; index++)
        {
            ulong ticket = BitMixer.Mix(((ulong)stream << 32) | (uint)seed);
            foreach (char letter in ids[index])
            {
                ticket = BitMixer.Mix(ticket ^ letter);
            }

            tickets[index] = ticket;
        }

        int[] order = Identity(ids.Count);
        Array.Sort(tickets, order);
        return Invert(order);
    }
}
