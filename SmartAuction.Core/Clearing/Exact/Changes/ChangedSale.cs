using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Changes;

/// <summary>A changed sale as a market of its own, with the same bids in the same places. Units that a bid must win are taken out of it.</summary>
/// <param name="Market">What is left to decide. A bid or an item of it may have no units.</param>
/// <param name="FixedSurplus">The surplus of the units taken out.</param>
internal sealed record ChangedSale(MarketData Market, Int128 FixedSurplus = default)
{
    public static ChangedSale Without(MarketData market, int buyer) => new(market with { Cap = With(market.Cap, buyer, 0) });

    /// <summary>Returns null if the bid cannot win so many units.</summary>
    public static ChangedSale? Where(ClearingTask task, BidCondition condition)
    {
        MarketData market = task.Market;
        (int bid, long amount, int least, int most) = condition;
        int buyer = market.BidBuyer[bid];
        int item = market.BidItem[bid];
        Rooms rooms = new(market);

        // No bid's total may pass the largest amount.
        most = (int)Math.Min(Math.Min(most, market.MostUnitsOf(bid)), Money.MaxUnits / Math.Max(amount, 1));
        most = amount < task.LowestBid[item] ? 0 : rooms.UnitsThatFit(buyer, bid, amount, most);
        if (most < least)
        {
            return null;
        }

        rooms.Take(buyer, bid, amount, least);
        int group = least > 0 ? market.GroupOf(bid) : MarketData.NoGroup;
        MarketData changed = market with
        {
            BidAmount = With(market.BidAmount, bid, amount),
            UnitsWanted = With(market.UnitsWanted ?? Ones(market.BidCount), bid, most - least),
            UnitsOffered = With(market.UnitsOffered ?? Ones(market.ItemCount), item, market.OfferedOf(item) - least),
            Budget = With(market.Budget, buyer, rooms.BudgetLeft(buyer)),
            Cap = With(market.Cap, buyer, rooms.CapLeft(buyer)),
            BidGroup = group == MarketData.NoGroup ? market.BidGroup : With(market.BidGroup!, bid, MarketData.NoGroup),
            GroupCap = group == MarketData.NoGroup ? market.GroupCap : With(market.GroupCap, group, rooms.PlacesLeft(group)),
        };
        return new ChangedSale(changed, (amount - market.Reserve[item]) * least);
    }

    /// <summary>Whether the buyer of a bid can pay for their part of some winners.</summary>
    public bool Affords(Winners winners, int bid)
    {
        int buyer = Market.BidBuyer[bid];
        Int128 spent = 0;
        for (int trade = 0; trade < winners.Count; trade++)
        {
            spent += Market.BidBuyer[winners.Bids[trade]] == buyer ? Market.BidAmount[winners.Bids[trade]] * winners.UnitsOf(trade) : 0;
        }

        return Market.Budget[buyer] == MarketData.NoBudget || spent <= Market.Budget[buyer];
    }

    /// <summary>The surplus of as many of the original winners' units as still fit, for when there is no time to search.</summary>
    public Int128 SurplusOfWhatFits(ClearingTask original, Winners winners)
    {
        ClearingTask task = original with { Market = Market };
        Rooms rooms = new(Market);
        int[] sold = new int[Market.ItemCount];
        int[] units = new int[winners.Count];
        for (int trade = 0; trade < units.Length; trade++)
        {
            int bid = winners.Bids[trade];
            int item = Market.BidItem[bid];
            int most = Math.Min(Math.Min(winners.UnitsOf(trade), Market.WantedBy(bid)), Market.OfferedOf(item) - sold[item]);
            units[trade] = task.MeetsFloor(bid) ? rooms.UnitsThatFit(Market.BidBuyer[bid], bid, Market.BidAmount[bid], most) : 0;
            rooms.Take(Market.BidBuyer[bid], bid, Market.BidAmount[bid], units[trade]);
            sold[item] += units[trade];
        }

        return (winners with { Units = units }).SurplusIn(Market);
    }

    private static int[] Ones(int count)
    {
        int[] ones = new int[count];
        Array.Fill(ones, 1);
        return ones;
    }

    private static T[] With<T>(T[] values, int index, T value)
    {
        T[] copy = (T[])values.Clone();
        copy[index] = value;
        return copy;
    }
}
