namespace SmartAuction.Markets;

/// <summary>What can be said of units and groups only once the whole market is known.</summary>
internal static class TermChecks
{
    public static void CheckUnits(MarketData market, Func<int, Place> placeOf, FaultLog faults, List<string> warnings)
    {
        if (market.UnitsWanted is not { } wanted)
        {
            return;
        }

        Tally excessive = new();
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            int units = market.MostUnitsOf(bid);
            CheckTotal(Field.Bid, market.BidAmount[bid], units, bid);
            CheckTotal(Field.Value, market.BidValue?[bid] ?? 0, units, bid);
            if (wanted[bid] > units)
            {
                excessive.Add($"{Describe(market, bid)} wants {wanted[bid]} of {units} ({placeOf(bid)})");
            }
        }

        excessive.Report(
            warnings, "Bids want more units than are offered, and can win only those", "If more are on sale, give the item's UnitsOffered.");

        void CheckTotal(Field field, long amount, int units, int bid)
        {
            if (units > 1 && amount > Money.MaxUnits / units)
            {
                faults.Add(placeOf(bid), field, FormattableString.Invariant($"{market.Amount(amount)}"), TooLarge(market, units));
            }
        }
    }

    /// <summary>Under a header such as Or, people also write the other lot's number. Each bid is then alone in its group.</summary>
    public static void CheckGroups(MarketData market, Func<int, Place> placeOf, List<string> warnings)
    {
        if (market.BidGroup is not { } groups)
        {
            return;
        }

        int[] sizes = new int[market.GroupCap.Length];
        foreach (int group in groups.Where(group => group != MarketData.NoGroup))
        {
            sizes[group]++;
        }

        ILookup<(int Buyer, string Label), int> alone = Enumerable.Range(0, market.BidCount)
            .Where(bid => groups[bid] != MarketData.NoGroup && sizes[groups[bid]] == 1 && market.GroupCap[groups[bid]] > 0)
            .ToLookup(bid => (market.BidBuyer[bid], market.GroupIds[groups[bid]]));
        Tally pointers = new();
        for (int other = 0; other < market.BidCount && alone.Count > 0; other++)
        {
            string item = market.ItemIds[market.BidItem[other]];
            foreach (int bid in alone[(market.BidBuyer[other], item)].Where(bid => bid != other))
            {
                pointers.Add($"{Describe(market, bid)} has {FaultLog.Quote(item)} ({placeOf(bid)})");
            }
        }

        pointers.Report(
            warnings,
            "Bids are alone in a group that is named like another item, so both may win",
            "Give the same label to all the bids that exclude each other.");
    }

    private static string Describe(MarketData market, int bid) =>
        $"{FaultLog.Quote(market.BuyerIds[market.BidBuyer[bid]])} on {FaultLog.Quote(market.ItemIds[market.BidItem[bid]])}";

    private static Cause TooLarge(MarketData market, int units) => new(
        "LimitExceeded",
        FormattableString.Invariant($"is too large for {units:N0} units: with {market.Decimals} decimal places, ")
        + FormattableString.Invariant($"a total may reach {market.Amount(Money.MaxUnits):N0}. ")
        + "Round the finer amounts, or sell the units in larger packs.");
}
