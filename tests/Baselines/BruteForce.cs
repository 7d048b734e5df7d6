using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Tries every allocation of a tiny market, using only its public rows.</summary>
internal static class BruteForce
{
    public static Totals Best(AuctionInstance market, Func<AuctionBid, AuctionItem, bool>? mayTrade = null)
    {
        mayTrade ??= (bid, item) => bid.Bid >= item.Reserve;
        AuctionItem[] items = [.. market.Items];
        AuctionBuyer[] buyers = [.. market.Buyers];
        (int Buyer, decimal Bid)[][] offers = [.. items.Select(item => market.Bids
            .Where(bid => bid.Item == item.Item && mayTrade(bid, item))
            .Select(bid => (Array.FindIndex(buyers, buyer => buyer.Buyer == bid.Buyer), bid.Bid)).ToArray())];
        decimal[] spent = new decimal[buyers.Length];
        int[] won = new int[buyers.Length];
        Totals best = default;
        Visit(0, default);
        return best;

        void Visit(int item, Totals so)
        {
            if (item == items.Length)
            {
                best = (so.Surplus, so.Revenue, so.Trades).CompareTo((best.Surplus, best.Revenue, best.Trades)) > 0 ? so : best;
                return;
            }

            Visit(item + 1, so);
            foreach ((int buyer, decimal bid) in offers[item])
            {
                (spent[buyer], won[buyer]) = (spent[buyer] + bid, won[buyer] + 1);
                if (!(spent[buyer] > buyers[buyer].Budget) && !(won[buyer] > buyers[buyer].Cap))
                {
                    Visit(item + 1, new Totals(so.Surplus + bid - items[item].Reserve, so.Revenue + bid, so.Trades + 1));
                }

                (spent[buyer], won[buyer]) = (spent[buyer] - bid, won[buyer] - 1);
            }
        }
    }
}
