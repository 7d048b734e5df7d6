using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Tries every allocation of a tiny market, using only its public rows.</summary>
internal static class BruteForce
{
    public static Totals Best(AuctionInstance market, Func<AuctionBid, AuctionItem, bool>? mayTrade = null)
    {
        Totals best = default;
        Visit(market, mayTrade, (totals, _) => best = totals.Beats(best) ? totals : best);
        return best;
    }

    /// <summary>Shows each allocation with the units of every bid, in an array that is then reused.</summary>
    public static void Visit(AuctionInstance market, Func<AuctionBid, AuctionItem, bool>? mayTrade, Action<Totals, int[]> show)
    {
        mayTrade ??= (bid, item) => bid.Bid >= item.Reserve;
        AuctionItem[] items = [.. market.Items];
        AuctionBuyer[] buyers = [.. market.Buyers];
        AuctionBid[] bids = [.. market.Bids];
        int[] itemOf = [.. bids.Select(bid => Array.FindIndex(items, item => item.Item == bid.Item))];
        int[] buyerOf = [.. bids.Select(bid => Array.FindIndex(buyers, buyer => buyer.Buyer == bid.Buyer))];
        int[] groupOf = [.. bids.Select(bid => Array.FindIndex(bids, other => (other.Buyer, other.BidGroup) == (bid.Buyer, bid.BidGroup)))];
        int[] order = [.. Enumerable.Range(0, bids.Length).Where(bid => mayTrade(bids[bid], items[itemOf[bid]]))];
        int[] units = new int[bids.Length];
        int[] sold = new int[items.Length];
        int[] won = new int[buyers.Length];
        int[] winnersInGroup = new int[bids.Length];
        decimal[] spent = new decimal[buyers.Length];
        Extend(0, default);

        void Extend(int turn, Totals so)
        {
            if (turn == order.Length)
            {
                show(so, units);
                return;
            }

            Extend(turn + 1, so);
            int bid = order[turn];
            winnersInGroup[groupOf[bid]]++;
            for (Add(bid, 1); IsWithinLimits(bid); Add(bid, 1))
            {
                so = new Totals(so.Surplus + bids[bid].Bid - items[itemOf[bid]].Reserve, so.Revenue + bids[bid].Bid, so.Units + 1);
                Extend(turn + 1, so);
            }

            Add(bid, -units[bid]);
            winnersInGroup[groupOf[bid]]--;
        }

        void Add(int bid, int count)
        {
            units[bid] += count;
            sold[itemOf[bid]] += count;
            won[buyerOf[bid]] += count;
            spent[buyerOf[bid]] += count * bids[bid].Bid;
        }

        bool IsWithinLimits(int bid) =>
            units[bid] <= bids[bid].UnitsWanted
            && sold[itemOf[bid]] <= items[itemOf[bid]].UnitsOffered
            && !(won[buyerOf[bid]] > buyers[buyerOf[bid]].Cap)
            && !(spent[buyerOf[bid]] > buyers[buyerOf[bid]].Budget)
            && !(winnersInGroup[groupOf[bid]] > bids[bid].BidGroupCap);
    }
}
