using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>The paper's recipe for a market, with the dials that its grid leaves fixed.</summary>
internal sealed record OffGridMarkets(string Shape, int Items, int Buyers, int BidsPerBuyer)
{
    public static OffGridMarkets Cents { get; } = new("cents", 1000, 1000, 10);

    public static OffGridMarkets PopularItems { get; } = new("popular-items", 500, 1500, 10) { Skew = 1 };

    public static OffGridMarkets NoCaps { get; } = new("no-caps", 500, 500, 20) { Margin = 4, Caps = null };

    public int Decimals { get; init; } = 2;

    public double ReserveScale { get; init; } = 1;

    public double Margin { get; init; } = 2;

    /// <summary>The least and the greatest cap; null for no caps.</summary>
    public (int Least, int Most)? Caps { get; init; } = (1, 4);

    /// <summary>The mean budget between one reserve and the whole wish list; null for no budgets.</summary>
    public double? BudgetRatio { get; init; } = 0.3;

    /// <summary>Interest in the k-th item falls as k to this power.</summary>
    public double Skew { get; init; }

    /// <summary>Whether all buyers bid the same on an item, as in a multiple knapsack.</summary>
    public bool CommonValues { get; init; }

    public AuctionInstance Draw(int seed)
    {
        Random random = new(seed);
        double LogNormal() => Math.Exp(0.5 * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));
        double unit = Math.Pow(10, Decimals);
        double[] quality = [.. Enumerable.Range(0, Items).Select(_ => LogNormal())];
        double[] common = [.. quality.Select(_ => LogNormal())];
        long[] reserves = [.. quality.Select(score => (long)(unit * ReserveScale * 10 * score))];
        double total = 0;
        double[] interest = [.. Enumerable.Range(1, Items).Select(rank => total += Math.Pow(rank, -Skew))];

        List<(int Buyer, int Item, long Amount)> bids = [];
        (long[] budgets, int[] caps) = (new long[Buyers], new int[Buyers]);
        for (int buyer = 0; buyer < Buyers; buyer++)
        {
            double type = LogNormal();
            SortedSet<int> wanted = [];
            while (wanted.Count < Math.Min(BidsPerBuyer, Items))
            {
                wanted.Add(~Array.BinarySearch(interest, random.NextDouble() * total));
            }

            (int Item, long Amount)[] own = [.. wanted
                .Select(item => (item, reserves[item] + (long)(unit * Margin * quality[item] * (CommonValues ? common[item] : type * LogNormal()))))
                .OrderByDescending(bid => bid.Item2)];
            bids.AddRange(own.Select(bid => (buyer, bid.Item, bid.Amount)));
            caps[buyer] = Caps is var (least, most) ? random.Next(least, most + 1) : MarketData.NoCap;
            double share = (BudgetRatio ?? 0) * (0.4 + (1.2 * random.NextDouble()));
            budgets[buyer] = BudgetRatio is null
                ? MarketData.NoBudget
                : (long)(((1 - share) * reserves[own[0].Item]) + (share * own.Take(caps[buyer]).Sum(bid => bid.Amount)));
        }

        return RandomMarkets.Assemble($"{Shape}-{seed}", Decimals, reserves, budgets, caps, [.. bids]);
    }
}
