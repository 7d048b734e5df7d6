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
        (int Buyer, int Item)[] pairs = [.. Enumerable.Range(0, items * buyers).Where(_ => random.NextDouble() < density).Select(pair => (pair / items, pair % items))];
        random.Shuffle(pairs);
        return Assemble(
            $"tiny-{seed}",
            decimals,
            [.. Enumerable.Range(0, items).Select(_ => random.Next(4) == 0 ? 0 : Amount(range / 2))],
            [.. Enumerable.Range(0, buyers).Select(_ => random.Next(10) switch { 0 => 0, < 3 => MarketData.NoBudget, _ => Amount(3 * range) })],
            [.. Enumerable.Range(0, buyers).Select(_ => random.Next(3) == 0 ? MarketData.NoCap : random.Next(5))],
            [.. pairs.Select(pair => (pair.Buyer, pair.Item, Amount(range)))]);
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
