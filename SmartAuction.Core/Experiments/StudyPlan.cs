using System.Globalization;
using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>
/// Which rows a shard owes, and in what order. It depends on the values in the lists and not on their order,
/// so machines agree on the split however the command was typed.
/// </summary>
internal sealed class StudyPlan
{
    public const int MaxMarkets = 10_000_000;

    // What a clearing costs before its first bid, in bids.
    private const int FixedCost = 200;

    private readonly ParameterGrid _grid;
    private readonly Mechanism[] _mechanisms;
    private readonly int[] _markets;

    // For each market of the grid, a bit per mechanism that this shard has yet to run.
    private readonly byte[] _owed;

    public StudyPlan(Experiment experiment, CancellationToken cancellation)
    {
        Validate(experiment);
        _grid = Sorted(experiment.Grid);
        _mechanisms = [.. experiment.Mechanisms.Distinct().OrderDescending()];
        _markets = ShardOf(experiment.ShardIndex, experiment.ShardCount, cancellation);
        _owed = new byte[_grid.Count];
        byte all = (byte)_mechanisms.Sum(BitOf);
        foreach (int market in _markets)
        {
            _owed[market] = all;
        }

        Id = IdOf(experiment.Options);
        Payment = experiment.Options.Payment;
    }

    /// <summary>Differs between studies that could give different rows, and is the same for all shards of one.</summary>
    public string Id { get; }

    public PaymentRule Payment { get; }

    public int MarketCount => _markets.Length;

    public int RowCount => _markets.Length * _mechanisms.Length;

    /// <summary>A market's relative cost: about its number of bids.</summary>
    public static long CostOf(GeneratorParameters market) => FixedCost + market.ItemCount + (long)GeneratorLimits.RoughBidCount(market);

    /// <summary>The generator's parameters of a row; null if it lacks one.</summary>
    public static GeneratorParameters? ParametersOf(MetricRow row) => MetricColumns.Parameters.Any(column => column.Read(row) is null) ? null : new()
    {
        ItemCount = row.ItemCount!.Value,
        BuyerRatio = row.BuyerRatio!.Value,
        BudgetRatio = row.BudgetRatio!.Value,
        ReserveScale = row.ReserveScale!.Value,
        MarginScale = row.MarginScale!.Value,
        InterestMean = row.InterestMean!.Value,
        Shading = row.Shading!.Value,
        Seed = row.Seed!.Value,
    };

    /// <summary>The shard's markets, costliest first so that no core idles at the end, each with the mechanisms still owed.</summary>
    public (GeneratorParameters Market, Mechanism[] Owed) WorkAt(int position)
    {
        int market = _markets[position];
        return (_grid[market], Array.FindAll(_mechanisms, mechanism => (_owed[market] & BitOf(mechanism)) != 0));
    }

    /// <summary>Ticks off a row from an earlier run.</summary>
    /// <returns>False if it was not owed: it is another shard's, or was ticked off already.</returns>
    public bool TryTickOff(MetricRow row)
    {
        int market = ParametersOf(row) is { } parameters && row.Market == ParameterText.MarketName(parameters) ? IndexOf(parameters) : -1;
        if (market < 0 || (_owed[market] & BitOf(row.Mechanism)) == 0)
        {
            return false;
        }

        _owed[market] ^= (byte)BitOf(row.Mechanism);
        return true;
    }

    private static int BitOf(Mechanism mechanism) => 1 << (int)mechanism;

    private static void Validate(Experiment experiment)
    {
        experiment.Options.Validate(experiment.Mechanisms);
        (string Id, FormattableString Message)? fault = experiment switch
        {
            { ShardCount: < 1 } => ("InvalidOption", $"ShardCount is {experiment.ShardCount}. Give 1 or more."),
            { ShardIndex: int index, ShardCount: int count } when index < 0 || index >= count =>
                ("InvalidOption", $"ShardIndex is {index} and ShardCount is {count}. Shards are numbered from 0 to one less than ShardCount."),
            _ when experiment.Mechanisms.Count == 0 || !experiment.Mechanisms.All(Enum.IsDefined) =>
                ("InvalidOption", $"Give one or more of the mechanisms {string.Join(", ", Enum.GetNames<Mechanism>())}."),
            { Grid.Count: > MaxMarkets } =>
                ("LimitExceeded",
                    $"The study has {experiment.Grid.Count:N0} markets, and the limit is {MaxMarkets:N0}. Shorten the lists, or make several studies."),
            _ => ((string, FormattableString)?)null,
        };
        if (fault is var (id, message))
        {
            throw new AuctionException(id, FormattableString.Invariant(message));
        }
    }

    private static ParameterGrid Sorted(ParameterGrid grid) => new()
    {
        ItemCount = [.. grid.ItemCount.Order()],
        BuyerRatio = [.. grid.BuyerRatio.Order()],
        BudgetRatio = [.. grid.BudgetRatio.Order()],
        ReserveScale = [.. grid.ReserveScale.Order()],
        MarginScale = [.. grid.MarginScale.Order()],
        InterestMean = [.. grid.InterestMean.Order()],
        Shading = [.. grid.Shading.Order()],
        Seed = [.. grid.Seed.Order()],
    };

    // Costliest first, each market goes to the shard with the least so far. Markets of one shape follow each other and
    // cost the same, so they are dealt round like cards, which also spreads the hardness that the cost does not see.
    private int[] ShardOf(int shardIndex, int shardCount, CancellationToken cancellation)
    {
        (long NegativeCost, int Market)[] markets = new (long, int)[_grid.Count];
        for (int market = 0; market < markets.Length; market++)
        {
            cancellation.ThrowIfCancellationRequested();
            GeneratorParameters parameters = _grid[market];
            GeneratorLimits.Check(parameters);
            markets[market] = (-CostOf(parameters), market);
        }

        Array.Sort(markets);
        PriorityQueue<int, (long Load, int Shard)> shards =
            new(Enumerable.Range(0, Math.Min(shardCount, markets.Length)).Select(shard => (shard, (0L, shard))));
        List<int> own = [];
        foreach ((long negativeCost, int market) in markets)
        {
            shards.TryDequeue(out int shard, out (long Load, int) least);
            shards.Enqueue(shard, (least.Load - negativeCost, shard));
            if (shard == shardIndex)
            {
                own.Add(market);
            }
        }

        return [.. own];
    }

    // The grid is in ascending order of its combinations, so it can be bisected.
    private int IndexOf(GeneratorParameters wanted)
    {
        static (int, decimal, decimal, decimal, decimal, decimal, decimal, int) KeyOf(GeneratorParameters market) =>
            (market.ItemCount, market.BuyerRatio, market.BudgetRatio, market.ReserveScale,
                market.MarginScale, market.InterestMean, market.Shading, market.Seed);

        for (int low = 0, high = _grid.Count - 1; low <= high;)
        {
            int middle = (low + high) / 2;
            int order = KeyOf(_grid[middle]).CompareTo(KeyOf(wanted));
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    private string IdOf(ClearingOptions options)
    {
        // A later option joins the id only when it is used, so that the studies begun without it keep theirs.
        object[] tieBreak = options.TieBreak == TieBreakRule.Index ? [] : [options.TieBreak];
        object[] stops = options.StopsEarly ? [options.GapPercent, options.WorkLimit] : [];
        object[] payment = options.Payment == PaymentRule.FirstPrice ? [] : [options.Payment, options.Increment];
        object?[] terms =
            [options.TimeLimitSeconds, options.TieBreakSeed, options.CommissionRate, options.NetReserve, .. tieBreak, .. stops, .. payment];
        System.Collections.IEnumerable[] parts =
        [
            _grid.ItemCount, _grid.BuyerRatio, _grid.BudgetRatio, _grid.ReserveScale, _grid.MarginScale, _grid.InterestMean, _grid.Shading, _grid.Seed,
            _mechanisms,
            terms,
        ];
        string text = string.Join(';', parts.Select(part => string.Join(' ', part.Cast<object?>().Select(MetricColumns.Text))));

        // The letter keeps a spreadsheet from taking the id for a number.
        return "s" + (ParameterText.Hash(text) >> 16).ToString("x12", CultureInfo.InvariantCulture);
    }
}
