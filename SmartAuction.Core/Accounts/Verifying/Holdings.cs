using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>What takes up each buyer's limits. It is the verifier's own statement of the rule of room.</summary>
internal sealed class Holdings(MarketData market)
{
    /// <summary>For each buyer.</summary>
    public long[] Units { get; } = new long[market.BuyerCount];

    /// <summary>For each buyer, what their budget has been charged.</summary>
    public decimal[] Charged { get; } = new decimal[market.BuyerCount];

    /// <summary>For each group, how many of its bids hold anything.</summary>
    public int[] PlacesTaken { get; } = new int[market.GroupCap.Length];

    /// <summary>How many more units of a bid fit, at the bid and up to those that it wants.</summary>
    public int UnitsThatFit(int bid, int held = 0)
    {
        int buyer = market.BidBuyer[bid];
        int group = market.GroupOf(bid);
        long most = market.WantedBy(bid) - held;
        if (group != MarketData.NoGroup && held == 0 && PlacesTaken[group] >= market.GroupCap[group])
        {
            return 0;
        }

        if (market.Cap[buyer] != MarketData.NoCap)
        {
            most = Math.Min(most, market.Cap[buyer] - Units[buyer]);
        }

        if (most > 0 && market.Budget[buyer] != MarketData.NoBudget)
        {
            decimal left = market.Amount(market.Budget[buyer]) - Charged[buyer];
            decimal amount = market.Amount(market.BidAmount[bid]);
            most = left < amount ? 0 : amount * most <= left ? most : (long)((left - (left % amount)) / amount);
        }

        return (int)Math.Max(most, 0);
    }

    /// <summary>Enters all the units that a bid holds, charged at the bid unless another total is given.</summary>
    public void Take(int bid, int units, decimal? total = null)
    {
        if (units == 0)
        {
            return;
        }

        Units[market.BidBuyer[bid]] += units;
        Charged[market.BidBuyer[bid]] += total ?? (market.Amount(market.BidAmount[bid]) * units);
        if (market.GroupOf(bid) is var group and not MarketData.NoGroup)
        {
            PlacesTaken[group]++;
        }
    }
}
