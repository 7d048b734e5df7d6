using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Replays an outcome's amendments on the trades of its close, and checks what stands against the whole market.</summary>
internal static class AmendmentChecks
{
    /// <summary>The checks of the close, and then those of the amendments. Nothing is replayed on trades that have failed.</summary>
    public static List<OutcomeCheck> After(IEnumerable<OutcomeCheck> atClose, SaleRecord record)
    {
        OutcomeCheck integrity = ClaimChecks.Integrity(record.Outcome);
        List<OutcomeCheck> checks = [.. atClose.Where(check => check.Name != integrity.Name)];
        if (checks.TrueForAll(check => check.Passed))
        {
            checks.Add(Replay(record, record.Outcome.History!));
        }

        if (checks.TrueForAll(check => check.Passed))
        {
            checks.Add(Standing(record));
        }

        return [.. checks, integrity];
    }

    public static OutcomeCheck Proofs(IEnumerable<OutcomeVerification> reoffers)
    {
        OutcomeCheck check = new("Reoffers", "Each re-offer is confirmed as the close is.");
        foreach (string violation in reoffers.SelectMany(reoffer => reoffer.Violations))
        {
            check.Fail($"In a re-offer: {violation}");
        }

        return check;
    }

    // Each re-offer must pass every check of a sale, on the market that the replay leaves for it.
    private static OutcomeCheck Replay(SaleRecord record, SaleHistory history)
    {
        OutcomeCheck check = new("Amendments", "Replayed, they cancel and re-offer only what they may.");
        for (int round = 1; round <= history.Rounds.Count && check.Passed; round++)
        {
            foreach (string violation in Play(record, history.Rounds[round - 1]))
            {
                check.Fail($"In round {round} of the amendments: {violation}");
            }
        }

        return check;
    }

    private static OutcomeCheck Standing(SaleRecord record)
    {
        OutcomeCheck check = new("Standing", "The trades are those left, and keep every limit.");
        AuctionOutcome outcome = record.Outcome;
        if (outcome is not { Status: ClearingStatus.Amended, Bound: null, ItemPrices.Count: 0 })
        {
            check.Fail($"An outcome with amendments has the status Amended, no bound and no item prices.");
        }

        Trade[] trades = [.. record.Deals.Select(record.TradeOf)];
        foreach (Trade trade in trades.Except(outcome.Trades))
        {
            check.Fail($"The sale of '{trade.Item}' to '{trade.Buyer}' for {trade.Total} stands, but is missing or altered.");
        }

        if (check.Passed && !trades.SequenceEqual(outcome.Trades))
        {
            check.Fail($"The {outcome.Trades.Count} trades that are listed are not the {trades.Length} that stand, in their order.");
        }

        Compare("trade count", outcome.TradeCount, trades.Length);
        Compare("unit count", outcome.UnitCount, trades.Sum(trade => (long)trade.Units));
        Compare("surplus", outcome.Surplus, trades.Sum(trade => (trade.Bid - trade.Reserve) * trade.Units));
        Compare("revenue", outcome.Revenue, trades.Sum(trade => trade.Total));
        Compare("commission", outcome.Commission, trades.Sum(trade => trade.Commission));
        if (outcome.ArePaymentsProven != record.Rounds.Select(round => round.Reoffer).Append(record.Close).All(IsProven))
        {
            check.Fail($"Whether the payments are proven is not as the close and the re-offers give it.");
        }

        foreach (string violation in BrokenLimits(record))
        {
            check.Fail($"{violation}");
        }

        return check;

        void Compare(string total, decimal claimed, decimal actual)
        {
            if (claimed != actual)
            {
                check.Fail($"The total {total} is given as {claimed}, but the trades that stand give {actual}.");
            }
        }
    }

    private static bool IsProven(Ledger? sale) => sale?.Outcome.ArePaymentsProven != false;

    private static IEnumerable<string> Play(SaleRecord record, AmendmentRound round)
    {
        AmendedIds ids;
        try
        {
            ids = AmendedIds.Find(record, round.WithdrawnItems, round.DefaultedBuyers);
        }
        catch (AuctionException fault)
        {
            return [fault.Message];
        }

        Freed freed = record.Cancel(ids.Items, ids.Buyers);
        if (round.Reoffer is null)
        {
            return [];
        }

        ReofferMarket rest = ReofferMarket.Of(record, freed);
        Ledger reoffer = new(round.Reoffer.On(rest.Instance), record.Close.Cancellation);
        record.Resell(reoffer, rest.Bids);
        return OutcomeVerifier.Check(reoffer, out _).SelectMany(check => check.Violations);
    }

    // The re-offers were held to what was left of each limit. This holds the sum to the limit itself.
    private static IEnumerable<string> BrokenLimits(SaleRecord record)
    {
        MarketData market = record.Market;
        Holdings held = record.CountHoldings();
        return
            from bid in record.Deals.Select(deal => deal.Bid).Distinct()
            let buyer = market.BidBuyer[bid]
            let set = market.GroupOf(bid)
            where record.UnitsLeft(market.BidItem[bid]) < 0
                || record.UnitsWon[bid] > market.WantedBy(bid)
                || (market.Cap[buyer] != MarketData.NoCap && held.Units[buyer] > market.Cap[buyer])
                || (market.Budget[buyer] != MarketData.NoBudget && held.Charged[buyer] > market.Amount(market.Budget[buyer]))
                || (set != MarketData.NoGroup && held.PlacesTaken[set] > market.GroupCap[set])
            select $"The sale of '{record.Close.ItemOf(bid)}' to '{record.Close.BuyerOf(bid)}' is over a limit of the buyer or the item.";
    }
}
