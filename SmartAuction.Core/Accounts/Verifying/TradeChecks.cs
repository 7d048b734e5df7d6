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
            decimal rate = ledger.Outcome.Options.CommissionRate;
            check.Fail($"The commission rate is given as {rate}, which is not a share from 0 to under 1 with at most {Money.MaxDecimals} decimal places.");
        }

        foreach (Win win in ledger.Wins)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            int bid = win.Bid;
            int item = market.BidItem[bid];
            Trade trade = ledger.Outcome.Trades[win.Row];
            string seller = market.SellerIds[market.ItemSeller[item]];
            if (trade.Seller != seller)
            {
                check.Fail($"The seller of '{trade.Item}' is given as '{trade.Seller}' but is '{seller}'.");
            }

            Compare(trade, "bid", trade.Bid, ledger.AmountOf(bid));
            Compare(trade, "reserve", trade.Reserve, ledger.ReserveOf(bid));
            Compare(trade, "price", trade.Price, ledger.PriceOf(bid));
            Compare(trade, "total", trade.Total, ledger.TotalOf(win));
            Compare(trade, "commission", trade.Commission, ledger.CommissionOf(win));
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
        foreach (int bid in ledger.Wins.Select(win => win.Bid).Where(bid => !ledger.Terms.MeetsReserve(bid)))
        {
            decimal reserve = ledger.ReserveOf(bid);
            if (ledger.Terms.NetsReserve(bid, 1))
            {
                check.Fail($"'{ledger.ItemOf(bid)}' is sold for {ledger.AmountOf(bid)}, at which all its units would net under the reserve of {reserve} each.");
                continue;
            }

            decimal proceeds = ledger.AmountOf(bid) - (net ? ledger.Terms.CommissionOn(ledger.Market.BidAmount[bid]) : 0);
            check.Fail($"'{ledger.ItemOf(bid)}' {(net ? "nets its seller" : "is sold for")} {proceeds}, under its reserve of {reserve}.");
        }

        return check;
    }

    /// <summary>
    /// True of PAB, which would otherwise gain by the move, and of GSFP, which meets the better bid first and never
    /// frees room. ParallelFP does not promise it, because its buyers hold bids back.
    /// </summary>
    public static OutcomeCheck BestBids(Ledger ledger)
    {
        OutcomeCheck check = new("BestBids", "No better bid lost though its buyer had room.");
        MarketData market = ledger.Market;
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            int item = market.BidItem[bid];
            bool isPassedOver = ledger.UnitsLeft(item) > 0 || ledger.Terms.Outranks(bid, ledger.LowestWinner[item]);
            if (isPassedOver && ledger.UnitsWon[bid] < market.WantedBy(bid) && ledger.HasRoomFor(bid) && ledger.Terms.MeetsReserve(bid))
            {
                check.Fail($"{PassingOver(ledger, bid)} and has the cap and budget left for it.");
            }
        }

        return check;
    }

    private static string PassingOver(Ledger ledger, int bid)
    {
        int item = ledger.Market.BidItem[bid];
        int winner = ledger.UnitsLeft(item) > 0 ? Ledger.None : ledger.LowestWinner[item];
        string unit = ledger.Market.OfferedOf(item) > 1 ? "A unit of " : "";
        string fate = winner == Ledger.None ? "is unsold" : $"goes to '{ledger.BuyerOf(winner)}' for {Wording.Amount(ledger.AmountOf(winner))}";
        string earlier = winner != Ledger.None && ledger.AmountOf(winner) == ledger.AmountOf(bid) ? " earlier" : "";
        return $"{unit}'{ledger.ItemOf(bid)}' {fate}, though '{ledger.BuyerOf(bid)}' bid {Wording.Amount(ledger.AmountOf(bid))}{earlier}";
    }
}
