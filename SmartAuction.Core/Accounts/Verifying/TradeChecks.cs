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
        ClearingOptions terms = ledger.Outcome.Options;
        foreach ((string name, decimal rate) in new[] { ("commission", terms.CommissionRate), ("premium", terms.PremiumRate) })
        {
            if (!SaleTerms.IsRate(rate))
            {
                string share = $"a share from 0 to under 1 with at most {Money.MaxDecimals} decimal places";
                check.Fail($"The {name} rate is given as {rate}, which is not {share}.");
            }
        }

        if (PaymentTerms.Fault(ledger.Outcome.Options, ledger.Outcome.Mechanism, market) is { } fault)
        {
            check.Fail($"No sale has these terms. {fault}");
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

            Compare(check, trade, "bid", trade.Bid, ledger.AmountOf(bid));
            Compare(check, trade, "reserve", trade.Reserve, ledger.ReserveOf(bid));
            if (ledger.Outcome.Payment == PaymentRule.FirstPrice)
            {
                ComparePrices(check, ledger, trade, win);
            }

            Compare(check, trade, "commission", trade.Commission, ledger.CommissionOf(win));
        }

        return check;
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

            decimal proceeds = ledger.AmountOf(bid) - (net ? ledger.Terms.CommissionOn(ledger.AmountOf(bid)) : 0);
            check.Fail($"'{ledger.ItemOf(bid)}' {(net ? "nets its seller" : "is sold for")} {proceeds}, under its reserve of {reserve}.");
        }

        return check;
    }

    /// <summary>For the payment rules under which a price is not simply the bid.</summary>
    public static OutcomeCheck Payments(Ledger ledger)
    {
        bool isVcg = ledger.Outcome.Payment == PaymentRule.Vcg;
        string rule = isVcg ? "This checks VCG prices only against floor and bid." : "Each second price is recomputed exactly.";
        OutcomeCheck check = new("Payments", rule);
        foreach (Win win in ledger.Wins)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            Trade trade = ledger.Outcome.Trades[win.Row];
            if (isVcg && trade.Total != ledger.TotalOf(win))
            {
                decimal floor = ledger.Prices.FloorOf(win.Bid) * win.Units;
                string range = FormattableString.Invariant($"from {floor} to {ledger.AmountOf(win.Bid) * win.Units}");
                int places = Coins.Places(ledger.Market);
                check.Fail($"{Given("total", trade, trade.Total)} but should be {range}, with at most {places} decimal places.");
            }
            else
            {
                ComparePrices(check, ledger, trade, win);
            }
        }

        return check;
    }

    private static void ComparePrices(OutcomeCheck check, Ledger ledger, Trade trade, Win win)
    {
        Compare(check, trade, "price", trade.Price, ledger.Prices.PriceOf(win));
        Compare(check, trade, "total", trade.Total, ledger.TotalOf(win));
    }

    public static void Compare(OutcomeCheck check, Trade trade, string figure, decimal claimed, decimal actual)
    {
        if (claimed != actual)
        {
            check.Fail($"{Given(figure, trade, claimed)} but should be {actual}.");
        }
    }

    private static string Given(string figure, Trade trade, decimal claimed) =>
        $"The {figure} of '{trade.Item}', sold to '{trade.Buyer}', is given as {Wording.Amount(claimed)}";
}
