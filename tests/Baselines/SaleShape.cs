using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>
/// A recipe for markets like real sales. Every item has a going price, bids lie near it in round steps, and a buyer
/// bids on many items against one round budget. Amounts are in the market's smallest unit.
/// </summary>
/// <param name="Name">What the sale resembles.</param>
/// <param name="Items">How many items.</param>
/// <param name="Buyers">How many buyers.</param>
/// <param name="Bids">The fewest and the most bids of one buyer.</param>
/// <param name="Price">The median going price.</param>
/// <param name="Spread">The standard deviation of the logarithm of the going prices.</param>
/// <param name="Scatter">The same for the bids on one item.</param>
/// <param name="Step">Bids and reserves are multiples of this.</param>
/// <param name="ReserveShare">The reserve as a share of the going price.</param>
/// <param name="BudgetShare">The mean budget as a share of all that the buyer bids; 0 for no budgets.</param>
internal sealed record SaleShape(
    string Name, int Items, int Buyers, (int Fewest, int Most) Bids,
    double Price, double Spread, double Scatter, long Step, double ReserveShare, double BudgetShare)
{
    public static SaleShape Gala { get; } = new("gala", 150, 200, (2, 15), 120, 0.8, 0.30, 5, 0, 0.35);

    public static SaleShape Timber { get; } = new("timber", 60, 12, (15, 40), 25_000_000, 0.6, 0.08, 1, 0.7, 0.15) { Decimals = 2 };

    public static SaleShape Heirs { get; } = new("heirs", 120, 4, (120, 120), 150, 1.1, 0.35, 5, 0, 0.22);

    public static SaleShape League { get; } = new("league", 60, 12, (10, 30), 12, 0.9, 0.30, 1, 0, 0.25) { Cap = 5 };

    public static SaleShape Wine { get; } = new("wine", 300, 80, (5, 50), 400, 0.9, 0.15, 10, 0.7, 0.25);

    public static SaleShape Pallets { get; } = new("pallets", 2000, 150, (20, 300), 600, 0.7, 0.12, 1, 0, 0.08);

    public static SaleShape Livestock { get; } = new("livestock", 250, 40, (20, 80), 1800, 0.25, 0.06, 25, 0.8, 0.12) { Cap = 12 };

    public static SaleShape Dealers { get; } = new("dealers", 400, 25, (60, 160), 9000, 0.5, 0.05, 50, 0.85, 0.12);

    /// <summary>A few products, each listed many times.</summary>
    public static SaleShape Identical { get; } = new("identical", 3, 10, (3, 3), 6000, 0.3, 0.12, 1, 0.75, 0.11) { Copies = 30 };

    /// <summary>About 20 bids.</summary>
    public static SaleShape Raffle { get; } = new("raffle", 6, 4, (4, 6), 55, 0.4, 0.2, 1, 0.6, 0.4);

    public static SaleShape[] Usual { get; } = [Gala, Timber, Heirs, League, Wine, Pallets, Identical];

    /// <summary>The shapes whose bound is seldom met.</summary>
    public static SaleShape[] Stubborn { get; } = [Livestock, Dealers];

    /// <summary>Shapes beyond the usual ones.</summary>
    public static SaleShape[] Others { get; } =
    [
        new("estate", 220, 90, (1, 25), 9000, 1.2, 0.4, 500, 0.5, 0.4) { Decimals = 2 },
        new("flowers", 900, 60, (20, 120), 85, 0.4, 0.15, 1, 0.5, 0.2) { Cap = 30 },
        new("paintings", 45, 30, (2, 10), 40_000, 1.0, 0.25, 1000, 0.8, 0.5) { Cap = 3 },
        new("shifts", 180, 45, (15, 40), 20, 0.5, 0.6, 1, 0, 0.2) { Cap = 4 },
        new("freight", 600, 20, (80, 250), 140_000, 0.6, 0.1, 1, 0.6, 0.25) { Decimals = 2 },
        new("books", 3000, 700, (1, 30), 25, 0.9, 0.35, 1, 0.3, 0.45),
        new("stalls", 12, 70, (2, 6), 300, 0.4, 0.25, 10, 0.5, 0.08) { Copies = 8, Cap = 3 },
        new("licenses", 30, 7, (15, 30), 4_000_000, 1.1, 0.2, 1000, 0.4, 0.3),
    ];

    /// <summary>Sales of 9,000 to 200,000 bids, in which hundreds of buyers each win several items on a tight budget.</summary>
    public static SaleShape[] Crowded { get; } =
    [
        new("returns", 900, 170, (300, 500), 9000, 0.25, 0.05, 1, 0.7, 0.007),
        new("antiques", 2500, 200, (60, 260), 9000, 0.6, 0.12, 100, 0.5, 0.08) { Cap = 20 },
        Dealers with { Name = "fleets", Items = 1600, Buyers = 100, BudgetShare = 0.15 },
        Livestock with { Name = "herds", Items = 1000, Buyers = 180 },
        Wine with { Name = "cellars", Items = 1500, Buyers = 400, BudgetShare = 0.15 },
        new("prints", 700, 180, (120, 250), 600, 1.0, 0.05, 5, 0.7, 0.02) { Cap = 5 },
        new("lanes", 1200, 200, (90, 180), 9000, 0.6, 0.3, 1, 0.5, 0.08) { Cap = 8 },
        new("spares", 20_000, 4000, (25, 75), 600, 0.6, 0.15, 1, 0.7, 0.12),
    ];

    /// <summary>Sales of 20 to 500 items with up to 20 units each, and none to most of the bids in groups.</summary>
    public static SaleShape[] WithUnitsOrGroups { get; } =
    [
        new("coins", 20, 15, (3, 10), 80, 0.7, 0.25, 1, 0.6, 0.4) { MaxUnits = 20 },
        new("cases", 40, 30, (4, 12), 240, 0.6, 0.2, 5, 0.7, 0.35) { MaxUnits = 12, GroupedShare = 0.3 },
        new("seedlings", 60, 40, (4, 12), 1500, 0.5, 0.3, 1, 0.5, 0.4) { MaxUnits = 20, GroupedShare = 0.8, Decimals = 2 },
        new("courses", 50, 300, (4, 10), 200, 0.6, 0.5, 1, 0, 0.5) { MaxUnits = 20, MaxWanted = 1, GroupedShare = 0.6, Cap = 4 },
        new("draft", 100, 14, (20, 50), 15, 0.9, 0.35, 1, 0.2, 0.2) { GroupedShare = 0.9, Cap = 8 },
        new("tickets", 80, 120, (2, 8), 60, 0.5, 0.3, 5, 0.5, 0.5) { MaxUnits = 20, MaxWanted = 6, GroupedShare = 0.7, Cap = 8 },
        new("surplus", 120, 60, (5, 20), 300, 0.9, 0.3, 5, 0.4, 0.3) { MaxUnits = 8 },
        new("bulbs", 150, 100, (3, 15), 400, 0.6, 0.25, 1, 0.6, 0.4) { MaxUnits = 15, GroupedShare = 0.4, Decimals = 2 },
        new("records", 250, 150, (3, 20), 30, 0.8, 0.35, 1, 0.5, 0.4) { MaxUnits = 3, GroupedShare = 0.5 },
        new("parts", 300, 200, (3, 12), 90, 0.8, 0.3, 1, 0.5, 0.5) { MaxUnits = 10, GroupedShare = 0.2, Cap = 25 },
        new("stamps", 500, 250, (4, 25), 70, 0.9, 0.3, 2, 0.6, 0.35) { GroupedShare = 0.6 },
        new("catalog", 500, 400, (3, 12), 120, 0.7, 0.3, 1, 0.5, 0.5) { MaxUnits = 20, GroupedShare = 0.5 },
    ];

    public static IEnumerable<SaleShape> Every => [.. Usual, .. Stubborn, .. WithUnitsOrGroups, .. Others];

    public int Decimals { get; init; }

    public int Cap { get; init; } = MarketData.NoCap;

    /// <summary>How many times each item is listed, with the same bids.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>The most units of an item.</summary>
    public int MaxUnits { get; init; } = 1;

    /// <summary>The most units of a bid, which never wants more than are offered.</summary>
    public int MaxWanted { get; init; } = int.MaxValue;

    /// <summary>The share of the bids that are in groups, of about three bids each.</summary>
    public double GroupedShare { get; init; }

    public AuctionInstance Draw(int seed)
    {
        Random random = new(seed);
        double Vary(double deviation) =>
            Math.Exp(deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));
        long Rounded(double amount) => Math.Max(1, (long)Math.Round(amount / Step)) * Step;

        double[] going = [.. Enumerable.Range(0, Items).Select(_ => Price * Vary(Spread))];
        int[] offered = [.. going.Select(_ => random.Next(1, MaxUnits + 1))];
        List<(int Buyer, int Item, long Amount)> bids = [];
        List<int> wanted = [];
        long[] budgets = new long[Buyers];
        int[] items = [.. Enumerable.Range(0, Items)];
        for (int buyer = 0; buyer < Buyers; buyer++)
        {
            double keenness = Vary(Scatter / 2);
            double total = 0;
            random.Shuffle(items);
            foreach (int item in items.Take(random.Next(Bids.Fewest, Bids.Most + 1)).Order())
            {
                long amount = Rounded(going[item] * keenness * Vary(Scatter));
                int units = random.Next(1, Math.Min(offered[item], MaxWanted) + 1);
                bids.AddRange(Enumerable.Range(item * Copies, Copies).Select(copy => (buyer, copy, amount)));
                wanted.AddRange(Enumerable.Repeat(units, Copies));
                total += amount * units * Copies;
            }

            budgets[buyer] = BudgetShare == 0 ? MarketData.NoBudget : TwoDigits(total * BudgetShare * (0.6 + (0.8 * random.NextDouble())));
        }

        long[] reserves = [.. going.SelectMany(price => Enumerable.Repeat(ReserveShare == 0 ? 0 : Rounded(price * ReserveShare), Copies))];
        MarketData market = RandomMarkets.Assemble(Name, Decimals, reserves, budgets, [.. budgets.Select(_ => Cap)], [.. bids]).Data;
        if (MaxUnits > 1)
        {
            market = market with { UnitsOffered = [.. offered.SelectMany(units => Enumerable.Repeat(units, Copies))], UnitsWanted = [.. wanted] };
        }

        int groupsPerBuyer = Math.Max(1, (int)(GroupedShare * bids.Count / Buyers / 3));
        market = RandomMarkets.InGroups(market, random, GroupedShare, groupsPerBuyer, () => random.Next(4) == 0 ? 2 : 1);
        return new AuctionInstance($"{Name}-{seed}", market);
    }

    private static long TwoDigits(double amount)
    {
        double unit = Math.Max(1, Math.Pow(10, Math.Floor(Math.Log10(amount)) - 1));
        return (long)(Math.Round(amount / unit) * unit);
    }
}
