using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Who goes first in a tie. Each array is a permutation: the lower rank goes first.</summary>
/// <param name="ItemRank">The rank of each item on its own.</param>
/// <param name="SellerItemRank">The rank of each item by seller first, as GSFP orders them.</param>
/// <param name="BuyerRank">The rank of each buyer.</param>
internal sealed record TieOrder(int[] ItemRank, int[] SellerItemRank, int[] BuyerRank)
{
    /// <summary>The rank of each bid, where that decides between equal bids on an item instead of their buyers' ranks.</summary>
    public int[]? BidRank { get; private init; }

    /// <exception cref="AuctionException">The order needs times, and a bid's is missing or unreadable.</exception>
    public static TieOrder For(MarketData market, ClearingOptions options)
    {
        if (options.TieBreakSeed is not int lottery)
        {
            return new TieOrder(Identity(market.ItemCount), BySeller(market), Identity(market.BuyerCount))
            {
                BidRank = options.TieBreak == TieBreakRule.Earliest ? ByTime(market) : null,
            };
        }

        int[] items = Draw(market.ItemIds, lottery, stream: 1);
        return new TieOrder(items, items, Draw(market.BuyerIds, lottery, stream: 2));
    }

    /// <summary>Of equal bids on one item, that with the lower rank goes first.</summary>
    public int RankOf(int bid, int buyer) => BidRank?[bid] ?? BuyerRank[buyer];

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

    // The sort is stable, so bids placed at the same moment keep the order of their rows.
    private static int[] ByTime(MarketData market)
    {
        const string Need = "-TieBreak Earliest needs the time of every bid.";
        if (market.UnreadableTime is { } fault)
        {
            throw new AuctionException("InvalidTime", $"{Need} {fault}");
        }

        if (market.BidTime is not { } times)
        {
            return Identity(market.BidCount);
        }

        if (Array.IndexOf(times, MarketData.NoTime) is var untimed and >= 0)
        {
            string buyer = FaultLog.Quote(market.BuyerIds[market.BidBuyer[untimed]]);
            string item = FaultLog.Quote(market.ItemIds[market.BidItem[untimed]]);
            throw new AuctionException(
                "InvalidTime",
                $"{Need} That by {buyer} on {item} has none. Fill it in, or import without the times so that the order of the rows decides.");
        }

        return Invert([.. Enumerable.Range(0, times.Length).OrderBy(bid => times[bid])]);
    }

    // A ticket depends on the seed and the id alone. The id is as the market spells it, because a saved file keeps no other spelling.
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
