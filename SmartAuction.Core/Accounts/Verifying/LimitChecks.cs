using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Checks each buyer's wins against their limits.</summary>
internal static class LimitChecks
{
    public static OutcomeCheck Caps(Ledger ledger)
    {
        MarketData market = ledger.Market;
        string noun = Wording.UnitNoun(market);
        OutcomeCheck check = new("Caps", $"No buyer wins more {noun}s than their cap.");
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            long bought = ledger.Holdings.Units[buyer];
            if (market.Cap[buyer] != MarketData.NoCap && bought > market.Cap[buyer])
            {
                check.Fail($"'{market.BuyerIds[buyer]}' wins {Wording.Count(bought, noun)}, over their cap of {market.Cap[buyer]}.");
            }
        }

        return check;
    }

    public static OutcomeCheck Budgets(Ledger ledger)
    {
        bool isPaid = ledger.Outcome.Payment == PaymentRule.FirstPrice || ledger.Outcome.Mechanism == Mechanism.Sequential;
        OutcomeCheck check = new("Budgets", isPaid ? "No buyer pays more than their budget." : "No buyer's winning bids exceed their budget.");
        MarketData market = ledger.Market;
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            long budget = market.Budget[buyer];
            decimal charged = ledger.Holdings.Charged[buyer];
            if (budget != MarketData.NoBudget && charged > market.Amount(budget))
            {
                string verb = isPaid ? "pays" : "wins bids of";
                check.Fail($"'{market.BuyerIds[buyer]}' {verb} {charged}, over their budget of {market.Amount(budget)}.");
            }
        }

        return check;
    }

    public static OutcomeCheck Groups(Ledger ledger)
    {
        OutcomeCheck check = new("Groups", "No group has more winning bids than its cap.");
        MarketData market = ledger.Market;
        foreach (int bid in ledger.Wins.Select(win => win.Bid).DistinctBy(market.GroupOf))
        {
            int group = market.GroupOf(bid);
            if (group != MarketData.NoGroup && ledger.Holdings.PlacesTaken[group] > market.GroupCap[group])
            {
                string bids = Wording.Count(ledger.Holdings.PlacesTaken[group], "bid");
                check.Fail($"'{ledger.BuyerOf(bid)}' wins {bids} of group '{market.GroupIds[group]}', over its cap of {market.GroupCap[group]}.");
            }
        }

        return check;
    }
}
