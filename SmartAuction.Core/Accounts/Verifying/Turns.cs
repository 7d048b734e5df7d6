using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Replays the order in which a greedy rule meets the bids. Each method gives the units that fitted at each bid's turn.</summary>
internal static class Turns
{
    /// <summary>What ParallelFP's buyers submit.</summary>
    public static int[] Submitted(Ledger ledger)
    {
        MarketData market = ledger.Market;
        int[] itemRank = ledger.Terms.Ranks.ItemRank;
        int[] units = new int[market.BidCount];
        Holdings submitted = new(market);
        Groups byBuyer = Groups.Of(market.BidBuyer, market.BuyerCount);
        List<(long, long, int, int Bid)> turns = [];
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            turns.Clear();
            foreach (int bid in byBuyer[buyer])
            {
                turns.Add((-market.BidAmount[bid], market.Reserve[market.BidItem[bid]], itemRank[market.BidItem[bid]], bid));
            }

            turns.Sort();
            foreach ((_, _, _, int bid) in turns)
            {
                units[bid] = submitted.UnitsThatFit(bid);
                submitted.Take(bid, units[bid]);
            }
        }

        return units;
    }

    /// <summary>Calls the items in index order. Each winner is priced, and entered in the holdings, before the next item.</summary>
    public static int[] InLotOrder(Ledger ledger, PriceList prices)
    {
        MarketData market = ledger.Market;
        int[] units = new int[market.BidCount];
        Groups byItem = Groups.Of(market.BidItem, market.ItemCount);
        for (int item = 0, next = 0; item < market.ItemCount; item++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            foreach (int bid in byItem[item])
            {
                units[bid] = ledger.Holdings.UnitsThatFit(bid);
                prices.Consider(bid, isInTheRunning: units[bid] > 0);
            }

            for (; next < ledger.Wins.Length && market.BidItem[ledger.Wins[next].Bid] == item; next++)
            {
                Win win = ledger.Wins[next];
                ledger.Holdings.Take(win.Bid, win.Units, prices.TotalOf(win));
            }
        }

        return units;
    }

    /// <summary>For some of GSFP's bids, given the wins that came before them. A buyer has one bid on an item, so the order is strict.</summary>
    public static int[] BySurplus(Ledger ledger, IEnumerable<int> bids)
    {
        MarketData market = ledger.Market;
        int[] itemRank = ledger.Terms.Ranks.SellerItemRank;
        int[] units = new int[market.BidCount];
        Holdings won = new(market);
        foreach (int bid in bids.Union(ledger.Wins.Select(win => win.Bid)).OrderBy(TurnOf))
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            units[bid] = won.UnitsThatFit(bid);
            won.Take(bid, ledger.UnitsWon[bid]);
        }

        return units;

        (long, long, int) TurnOf(int bid) =>
            (market.Reserve[market.BidItem[bid]] - market.BidAmount[bid], -market.BidAmount[bid], itemRank[market.BidItem[bid]]);
    }
}
