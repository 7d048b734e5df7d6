using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Checks that each item's units went down its bids in the right order.</summary>
internal static class OrderChecks
{
    /// <summary>
    /// True of PAB, which would otherwise gain by the move, and of GSFP, which meets the better bid first and never frees room.
    /// ParallelFP and Sequential promise it of the units that were in play.
    /// </summary>
    public static OutcomeCheck BestBids(Ledger ledger)
    {
        bool isBySubmission = ledger.Outcome.Mechanism == Mechanism.ParallelFP;
        OutcomeCheck check = new("BestBids", ledger.Outcome.Mechanism switch
        {
            Mechanism.ParallelFP => "Each item went to its highest submitted bids.",
            Mechanism.Sequential => "Each item in its turn went to its highest live bids.",
            _ => "No better bid lost though its buyer had room.",
        });
        foreach (int bid in PassedOver(ledger).Where(bid => !IsTied(ledger, bid) && ledger.CouldTakeMore(bid)))
        {
            check.Fail($"{PassingOver(ledger, bid)} and {(isBySubmission ? "submitted it" : "has the cap and budget left for it")}.");
        }

        foreach (Win win in ledger.Wins.Where(win => win.Units > ledger.UnitsInPlay?[win.Bid]))
        {
            string had = isBySubmission ? "submitted" : "had room at its turn for";
            string won = Wording.Count(win.Units, "unit");
            check.Fail($"'{ledger.BuyerOf(win.Bid)}' wins {won} of '{ledger.ItemOf(win.Bid)}' but {had} {ledger.UnitsInPlay![win.Bid]}.");
        }

        return check;
    }

    public static OutcomeCheck Ties(Ledger ledger)
    {
        string rule = ledger.Outcome.Options switch
        {
            { TieBreak: TieBreakRule.Earliest } => "the earlier bid",
            { TieBreakSeed: not null } => "the lottery's choice",
            _ => "the buyer listed first",
        };
        OutcomeCheck check = new("Ties", $"Ties went to {rule}, given room.");
        int[] tied = [.. PassedOver(ledger).Where(bid => IsTied(ledger, bid))];
        int[]? fitted = ledger.Outcome.Mechanism == Mechanism.GSFP && tied.Length > 0 ? Turns.BySurplus(ledger, tied) : null;
        foreach (int bid in tied.Where(bid => fitted is null ? ledger.CouldTakeMore(bid) : fitted[bid] > ledger.UnitsWon[bid]))
        {
            check.Fail($"{PassingOver(ledger, bid)} too and had room for it, and a tie goes to {rule}.");
        }

        return check;
    }

    // The tradable bids that want a unit which is unsold or went to a bid with a weaker claim.
    private static IEnumerable<int> PassedOver(Ledger ledger) => Enumerable.Range(0, ledger.Market.BidCount).Where(bid =>
    {
        ledger.Cancellation.ThrowIfCancellationRequested();
        int item = ledger.Market.BidItem[bid];
        return (ledger.UnitsLeft(item) > 0 || ledger.Terms.Outranks(bid, ledger.LowestWinner[item]))
            && !ledger.IsFilled(bid)
            && ledger.Terms.MeetsReserve(bid);
    });

    private static bool IsTied(Ledger ledger, int bid)
    {
        MarketData market = ledger.Market;
        int item = market.BidItem[bid];
        return ledger.UnitsLeft(item) == 0 && market.BidAmount[ledger.LowestWinner[item]] == market.BidAmount[bid];
    }

    private static string PassingOver(Ledger ledger, int bid)
    {
        int item = ledger.Market.BidItem[bid];
        int winner = ledger.UnitsLeft(item) > 0 ? Ledger.None : ledger.LowestWinner[item];
        string unit = ledger.Market.OfferedOf(item) > 1 ? "A unit of " : "";
        string fate = winner == Ledger.None ? "is unsold" : $"goes to '{ledger.BuyerOf(winner)}' for {Wording.Amount(ledger.AmountOf(winner))}";
        return $"{unit}'{ledger.ItemOf(bid)}' {fate}, though '{ledger.BuyerOf(bid)}' bid {Wording.Amount(ledger.AmountOf(bid))}";
    }
}
