using System.Globalization;
using MathNet.Numerics.Statistics;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>
/// Summaries and paired comparisons of metric rows. Results are sorted by group, then from ParallelFP to PAB,
/// and do not depend on row order. Rows that differ in their payment or increment are grouped by it without being asked.
/// </summary>
public static class MetricStatistics
{
    /// <summary>Gives means and standard deviations for each group and mechanism.</summary>
    /// <param name="rows">The metric rows.</param>
    /// <param name="groupBy">Columns to group by besides the mechanism, in any case.</param>
    /// <exception cref="AuctionException">No row has one of the columns.</exception>
    public static IReadOnlyList<MechanismSummary> Summarize(IEnumerable<MetricRow> rows, params string[] groupBy)
    {
        MetricRow[] all = [.. rows];
        string[] columns = ColumnsOf(all, groupBy);
        return [.. Grouped(all, row => (new GroupKey(row, columns), row.Mechanism)).Select(group => new MechanismSummary(
            group.Key.Group.Values,
            group.Key.Mechanism,
            group.Count(),
            MetricColumns.Measures.ToDictionary(measure => measure.Name, measure => Summarize(group, measure), StringComparer.OrdinalIgnoreCase)))];
    }

    /// <summary>Compares every other mechanism with the baseline, market by market, in each group.</summary>
    /// <param name="rows">The metric rows.</param>
    /// <param name="baseline">The mechanism to compare with.</param>
    /// <param name="groupBy">Columns to group by, in any case. A pair goes to the group of its compared row.</param>
    /// <exception cref="AuctionException">No row has one of the columns, or a market has two rows for one mechanism.</exception>
    public static IReadOnlyList<MechanismComparison> Compare(IEnumerable<MetricRow> rows, Mechanism baseline, params string[] groupBy)
    {
        MetricRow[] all = [.. rows];
        string[] columns = ColumnsOf(all, groupBy);
        return [.. Grouped(MarketPair.All(all, baseline, columns), pair => (new GroupKey(pair.Lead, columns), pair.Mechanism))
            .Select(group => Compare(group.Key.Group, group.Key.Mechanism, baseline, [.. group]))];
    }

    private static IEnumerable<IGrouping<(GroupKey Group, Mechanism Mechanism), T>> Grouped<T>(
        IEnumerable<T> items, Func<T, (GroupKey Group, Mechanism Mechanism)> keyOf) =>
        items.GroupBy(keyOf).OrderBy(group => group.Key.Group, GroupKey.Order).ThenByDescending(group => group.Key.Mechanism);

    // The columns as the rows spell them. Mechanism is dropped, because every result has it anyway.
    private static string[] ColumnsOf(MetricRow[] rows, string[] groupBy)
    {
        string[] known = [.. MetricColumns.All.Select(column => column.Name).Union(rows.SelectMany(row => row.AddedColumns).Select(added => added.Key))];
        string Spelled(string name) => Array.Find(known, column => column.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new AuctionException("InvalidOption", $"No row has a column named '{name}' to group by. Choose from {string.Join(", ", known)}.");
        return rows.Length == 0 ? [] : [.. groupBy.Select(Spelled).Concat(MetricColumns.MixedTerms(rows)).Except([nameof(MetricRow.Mechanism)])];
    }

    private static MeasureSummary? Summarize(IEnumerable<MetricRow> rows, MetricColumn measure)
    {
        double[] sample = [.. rows.Select(measure.Read).OfType<IConvertible>().Select(value => value.ToDouble(CultureInfo.InvariantCulture)).Order()];
        return Estimates.Mean(sample) is { } mean ? new MeasureSummary(sample.Length, mean, sample.Length > 1 ? sample.StandardDeviation() : null) : null;
    }

    private static MechanismComparison Compare(GroupKey group, Mechanism mechanism, Mechanism baseline, MarketPair[] pairs)
    {
        int paired = pairs.Count(pair => pair.Row is not null && pair.BaselineRow is not null);
        (double Own, double Baseline)[] runtimes = Both(pairs, row => row.RuntimeSeconds);
        double[] ratios = [.. runtimes.Where(pair => pair.Own > 0 && pair.Baseline > 0).Select(pair => pair.Own / pair.Baseline)];
        return new MechanismComparison(
            group.Values,
            welfare: Compare(Both(pairs, row => row.Welfare)),
            sellerSurplus: Compare(Both(pairs, row => row.SellerSurplus)),
            revenue: Compare(Both(pairs, row => row.Revenue)))
        {
            Mechanism = mechanism,
            Baseline = baseline,
            Count = paired,
            UnpairedCount = pairs.Length - paired,
            RuntimeRatioMedian = ratios.Length == 0 ? null : ratios.Median(),
            RuntimeRatioGeometricMean = Estimates.GeometricMean(ratios),
            ZeroRuntimeCount = runtimes.Length - ratios.Length,
        };
    }

    // Welfare is negative where values lie under the reserves. Dividing by the baseline's size keeps a gain positive there too.
    private static MeasureComparison Compare((decimal Own, decimal Baseline)[] pairs)
    {
        (double Gain, double Baseline)[] gains = [.. pairs.Select(pair => (100 * (double)(pair.Own - pair.Baseline), (double)pair.Baseline))];
        int sign = Math.Sign(pairs.Sum(pair => pair.Baseline));
        return new MeasureComparison(
            Estimates.Mean([.. gains.Where(pair => pair.Baseline != 0).Select(pair => pair.Gain / Math.Abs(pair.Baseline))]),
            Estimates.RatioOfMeans([.. gains.Select(pair => (pair.Gain, sign * pair.Baseline))]),
            Estimates.Percentage(pairs.Count(pair => pair.Own > pair.Baseline), pairs.Length),
            pairs.Count(pair => pair.Baseline == 0));
    }

    private static (T Own, T Baseline)[] Both<T>(MarketPair[] pairs, Func<MetricRow, T?> measure)
        where T : struct =>
        [.. pairs.Where(pair => pair is { Row: { } row, BaselineRow: { } baseline } && measure(row).HasValue && measure(baseline).HasValue)
            .Select(pair => (measure(pair.Row!)!.Value, measure(pair.BaselineRow!)!.Value))];
}
