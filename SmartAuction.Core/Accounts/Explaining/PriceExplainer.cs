using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Says how a winner's price was reached.</summary>
internal sealed class PriceExplainer(Ledger ledger, AmountStyle style)
{
    private readonly MarketData _market = ledger.Market;
    private readonly Lazy<Account[]> _accounts = new(() => AccountsOf(ledger));

    /// <summary>A sentence with a space before it; empty where winners pay their bids.</summary>
    public string Explain(int bid) => ledger.Outcome.Payment switch
    {
        PaymentRule.SecondPrice => $" {Price(bid)}: {SecondPrice(bid)}.",
        PaymentRule.Vcg => $" {Price(bid)}: {Vcg(bid)}.",
        _ => "",
    };

    private static Account[] AccountsOf(Ledger ledger)
    {
        Account[] accounts = new Account[ledger.Market.BuyerCount];
        foreach (Win win in ledger.Wins)
        {
            ref Account account = ref accounts[ledger.Market.BidBuyer[win.Bid]];
            decimal floor = ledger.Prices.FloorOf(win.Bid) * win.Units;
            account = new Account(account.Trades + 1, account.Paid + ledger.TotalOf(win), account.Floors + floor);
        }

        return accounts;
    }

    private string Price(int bid) => ledger.UnitsWon[bid] == 1
        ? style.Write($"The price is {ledger.PriceOf(bid)}")
        : style.Write($"The price is {ledger.PriceOf(bid)} each, {ledger.TotalOf(ledger.WinOf(bid))} in all");

    private string SecondPrice(int bid)
    {
        int runnerUp = ledger.Prices.RunnerUpOf(bid);
        if (runnerUp == Ledger.None)
        {
            string floor = ledger.Terms.ReservesAreNet ? "the lowest bid that nets the reserve" : "the reserve";
            return $"{floor}, as there was no runner-up";
        }

        decimal toBeat = ledger.AmountOf(runnerUp);
        decimal step = ledger.Outcome.Options.Increment.StepAt(toBeat);
        string rule = style.Write($"the runner-up's bid of {toBeat}") + (step == 0 ? "" : style.Write($" plus the increment of {step}"));
        return toBeat + step > ledger.AmountOf(bid) ? $"the bid itself, as {rule} is more" : rule;
    }

    private string Vcg(int bid)
    {
        Account account = _accounts.Value[_market.BidBuyer[bid]];
        if (ledger.Terms.ReservesAreNet && account.Paid == account.Floors)
        {
            return "the lowest bid that nets the reserve, as the buyer's VCG payment is no more";
        }

        decimal bids = ledger.Holdings.Charged[_market.BidBuyer[bid]];
        decimal added = Coins.Tidy(bids - account.Paid, _market);
        string unproven = ledger.Outcome.ArePaymentsProven ? "" : ", as far as the search found";
        string rule = style.Write($"less the {added} of surplus that the sale would lose without the buyer{unproven}");
        return account.Trades == 1
            ? style.Write($"the {bids} bid, {rule}")
            : style.Write($"its share, by surplus, of the {Coins.Tidy(account.Paid, _market)} due for {account.Trades} items, ")
                + style.Write($"which is the {bids} bid for them, {rule}");
    }

    private readonly record struct Account(int Trades, decimal Paid, decimal Floors);
}
