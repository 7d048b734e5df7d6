using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>One market's rows under a mechanism and under the baseline. One of the two may be missing.</summary>
internal sealed record MarketPair(Mechanism Mechanism, MetricRow? Row, MetricRow? BaselineRow)
{
    /// <summary>The row that decides the pair's group.</summary>
    public MetricRow Lead => Row ?? BaselineRow!;

    /// <summary>Pairs every other mechanism with the baseline, in order of market name so that sums do not depend on row order.</summary>
    public static IEnumerable<MarketPair> All(IReadOnlyList<MetricRow> rows, Mechanism baseline, IReadOnlyList<string> groupBy)
    {
        Mechanism[] compared = [.. rows.Select(row => row.Mechanism).Distinct().Where(mechanism => mechanism != baseline)];

        // Status and the measures differ within a pair, so only the terms and the user's own columns can tell two runs of a market apart.
        string[] runColumns = [.. groupBy.Where(column => !MetricColumns.IsBuiltIn(column)), .. MetricColumns.MixedTerms(rows)];
        return rows.GroupBy(row => (row.Market, Run: new GroupKey(row, runColumns)))
            .OrderBy(market => market.Key.Market, StringComparer.Ordinal)
            .SelectMany(market => compared.Select(mechanism => new MarketPair(mechanism, OnlyRow(market, mechanism), OnlyRow(market, baseline))))
            .Where(pair => pair.Row is not null || pair.BaselineRow is not null);
    }

    private static MetricRow? OnlyRow(IEnumerable<MetricRow> market, Mechanism mechanism) => market.Where(row => row.Mechanism == mechanism).ToArray() switch
    {
        [] => null,
        [MetricRow only] => only,
        MetricRow[] several => throw new AuctionException(
            "DuplicateMetricRow",
            $"The market '{several[0].Market}' has {several.Length} rows for {mechanism}, so they cannot be paired. "
            + "Remove the repeats, give different markets different names, or add a column that tells the runs apart and group by it."),
    };
}
