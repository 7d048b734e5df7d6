using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Checks an outcome's trades against the market.</summary>
internal static class TradeChecks
{
    public static OutcomeCheck Figures(Ledger ledger)
    {
        OutcomeCheck check = new("Figures", "Each trade's seller and amounts are right.");
        MarketData market = ledger.Market;
        if (!ledger.Terms.RateIsValid)
        {
            check.Fail($"The commission rate is given as {ledger.Outcome.Options.CommissionRate}, which is not a share from 0 to under 1 with at most {Money.MaxDecimals} decimal places.");
        }

        foreach (int bid in ledger.WinningBids)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            int item = market.BidItem[bid];
            Trade trade = ledger.Outcome.Trades[ledger.TradeOfItem[item]];
            string seller = market.SellerIds[market.ItemSeller[item]];
            if (trade.Seller != seller)
            {
                check.Fail($"The seller of '{trade.Item}' is given as '{trade.Seller}' but is '{seller}'.");
            }

            Compare(trade, "bid", trade.Bid, ledger.AmountOf(bid));
            Compare(trade, "reserve", trade.Reserve, ledger.ReserveOf(bid));
            Compare(trade, "price", trade.Price, ledger.AmountOf(bid));
            Compare(trade, "commission", trade.Commission, ledger.Terms.CommissionOn(bid));
        }

        return check;

        void Compare(Trade trade, string figure, decimal claimed, decimal actual)
        {
            if (claimed != actual)
            {
                check.Fail($"The {figure} of '{trade.Item}', sold to '{trade.Buyer}', is given as {claimed} but should be {actual}.");
            }
        }
    }

    public static OutcomeCheck Reserves(Ledger ledger)
    {
        bool net = ledger.Terms.ReservesAreNet;
        OutcomeCheck check = new("Reserves", net ? "No seller nets less than the reserve." : "No item is sold under its reserve.");
        foreach (int bid in ledger.WinningBids.Where(bid => !ledger.Terms.MeetsReserve(bid)))
        {
            decimal proceeds = ledger.AmountOf(bid) - (net ? ledger.Terms.CommissionOn(bid) : 0);
            check.Fail($"'{ledger.ItemOf(bid)}' {(net ? "nets its seller" : "is sold for")} {proceeds}, under its reserve of {ledger.ReserveOf(bid)}.");
        }

        return check;
    }

    public static OutcomeCheck Caps(Ledger ledger)
    {
        OutcomeCheck check = new("Caps", "No buyer wins more items than their cap.");
        MarketData market = ledger.Market;
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            if (ledger.WinCount[buyer] > market.Cap[buyer])
            {
                check.Fail($"'{market.BuyerIds[buyer]}' wins {Wording.Count(ledger.WinCount[buyer], "item")}, over their cap of {market.Cap[buyer]}.");
            }
        }

        return check;
    }

    public static OutcomeCheck Budgets(Ledger ledger)
    {
        OutcomeCheck check = new("Budgets", "No buyer pays more than their budget.");
        MarketData market = ledger.Market;
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            if (market.Budget[buyer] != MarketData.NoBudget && ledger.Spent[buyer] > market.Budget[buyer])
            {
                check.Fail($"'{market.BuyerIds[buyer]}' pays {market.Amount(ledger.Spent[buyer])}, over their budget of {market.Amount(market.Budget[buyer])}.");
            }
        }

        return check;
    }

    /// <summary>
    /// True of PAB, which would otherwise gain by the move, and of GSFP, which meets the higher bid first and never
    /// frees room. ParallelFP does not promise it, because its buyers hold bids back.
    /// </summary>
    public static OutcomeCheck BestBids(Ledger ledger)
    {
        OutcomeCheck check = new("BestBids", "No better bid lost though its buyer had room.");
        MarketData market = ledger.Market;
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            int winner = ledger.WinningBid[market.BidItem[bid]];
            if ((winner == Ledger.None || market.BidAmount[bid] > market.BidAmount[winner]) && ledger.HasRoomFor(bid) && ledger.Terms.MeetsReserve(bid))
            {
                string fate = winner == Ledger.None ? "is unsold" : FormattableString.Invariant($"goes to '{ledger.BuyerOf(winner)}' for {ledger.AmountOf(winner)}");
                check.Fail($"'{ledger.ItemOf(bid)}' {fate}, though '{ledger.BuyerOf(bid)}' bid {ledger.AmountOf(bid)} and has the cap and budget left for it.");
            }
        }

        return check;
    }
}
