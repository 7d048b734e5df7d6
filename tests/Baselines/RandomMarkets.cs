using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Seeded markets of awkward shapes, for property tests.</summary>
internal static class RandomMarkets
{
    /// <summary>Ties, zero and missing limits, bids under the reserve, 9 decimals and huge amounts.</summary>
    public static AuctionInstance Tiny(int seed, int maxItems = 7, int maxBuyers = 5)
    {
        Random random = new(seed);
        int items = random.Next(maxItems + 1);
        int buyers = random.Next(maxBuyers + 1);
        (int decimals, long step, long noise) = random.Next(6) switch
        {
            0 => (2, 100L, 100L),
            1 => (9, Money.MaxUnits / 40, 3L),
            2 => (2, 2_500_000_000_000L, 2_500_000_000_000L),
            _ => (0, 1L, 1L),
        };
        int range = random.GetItems([3, 6, 12], 1)[0];
        long Amount(int below) => (random.Next(below) * step) + random.NextInt64(noise);

        double density = 0.4 + random.NextDouble();
        (int Buyer, int Item)[] pairs =
            [.. Enumerable.Range(0, items * buyers).Where(_ => random.NextDouble() < density).Select(pair => (pair / items, pair % items))];
        random.Shuffle(pairs);
        return Assemble(
            $"tiny-{seed}",
            decimals,
            [.. Enumerable.Range(0, items).Select(_ => random.Next(4) == 0 ? 0 : Amount(range / 2))],
            [.. Enumerable.Range(0, buyers).Select(_ => random.Next(10) switch { 0 => 0, < 3 => MarketData.NoBudget, _ => Amount(3 * range) })],
            [.. Enumerable.Range(0, buyers).Select(_ => random.Next(3) == 0 ? MarketData.NoCap : random.Next(5))],
            [.. pairs.Select(pair => (pair.Buyer, pair.Item, Amount(range)))]);
    }

    /// <summary>A <see cref="Tiny"/> market with units, groups or both, and on odd seeds with times.</summary>
    public static AuctionInstance WithUnitsOrGroups(int seed, int maxItems = 4, int maxBuyers = 4, int maxUnits = 4)
    {
        MarketData market = Tiny(seed, maxItems, maxBuyers).Data;
        Random random = new(~seed);
        if (seed % 3 != 0)
        {
            market = market with
            {
                UnitsOffered = [.. market.Reserve.Select(_ => random.Next(1, maxUnits + 1))],
                UnitsWanted = [.. market.BidAmount.Select(amount => (int)Math.Min(random.Next(1, maxUnits + 1), Money.MaxUnits / (amount + 1)))],
                Cap = [.. market.Cap.Select(cap => cap == MarketData.NoCap ? cap : cap * random.Next(1, 3))],
            };
        }

        if (seed % 3 != 1)
        {
            market = InGroups(market, random, share: 0.8, groupsPerBuyer: random.Next(1, 3), () => random.GetItems([0, 1, 1, 1, 1, 1, 2, 2], 1)[0]);
        }

        return new AuctionInstance($"mixed-{seed}", market with
        {
            BidTime = seed % 2 == 1 && market.BidCount > 0 ? [.. market.BidAmount.Select(_ => new DateTime(2026, 5, random.Next(1, 6)).Ticks)] : null,
        });
    }

    /// <summary>Puts a share of the bids into groups, which are numbered by their first bid.</summary>
    public static MarketData InGroups(MarketData market, Random random, double share, int groupsPerBuyer, Func<int> drawCap)
    {
        Dictionary<(int Buyer, int Label), int> groups = [];
        int Number((int, int) key) => groups.TryAdd(key, groups.Count) ? groups.Count - 1 : groups[key];
        int[] groupOfBid = [.. market.BidBuyer.Select(buyer =>
            random.NextDouble() < share ? Number((buyer, random.Next(groupsPerBuyer))) : MarketData.NoGroup)];
        return groups.Count == 0 ? market : market with
        {
            BidGroup = groupOfBid,
            GroupIds = new IdList([.. groups.Keys.Select(key => $"G{key.Label + 1}")]),
            GroupCap = [.. groups.Select(_ => drawCap())],
        };
    }

    /// <summary>A market from amounts in units of 10^-decimals. Up to three sellers take turns owning the items.</summary>
    public static AuctionInstance Assemble(string name, int decimals, long[] reserves, long[] budgets, int[] caps, (int Buyer, int Item, long Amount)[] bids)
    {
        long[] amounts = [.. reserves, .. budgets.Where(budget => budget != MarketData.NoBudget), .. bids.Select(bid => bid.Amount)];
        long unit = 1;
        for (; decimals > 0 && amounts.All(amount => amount % (unit * 10) == 0); decimals--)
        {
            unit *= 10;
        }

        return new AuctionInstance(name, new MarketData
        {
            Decimals = decimals,
            SellerIds = new IdList("S", Math.Min(3, reserves.Length)),
            ItemIds = new IdList("I", reserves.Length),
            ItemSeller = [.. Enumerable.Range(0, reserves.Length).Select(item => item % 3)],
            Reserve = [.. reserves.Select(reserve => reserve / unit)],
            BuyerIds = new IdList("B", budgets.Length),
            Budget = [.. budgets.Select(budget => budget == MarketData.NoBudget ? budget : budget / unit)],
            Cap = caps,
            BidBuyer = [.. bids.Select(bid => bid.Buyer)],
            BidItem = [.. bids.Select(bid => bid.Item)],
            BidAmount = [.. bids.Select(bid => bid.Amount / unit)],
        });
    }
}
