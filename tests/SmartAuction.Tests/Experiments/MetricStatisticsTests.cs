using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Experiments;

// The intervals were worked out with Python's statistics and mpmath: t from the incomplete beta function,
// the pooled gain from variances and the covariance, and Wilson's ends as the roots of his quadratic.
public class MetricStatisticsTests
{
    private static readonly MetricRow[] Rows =
    [
        Row("a", Mechanism.ParallelFP, 100, 1), Row("a", Mechanism.GSFP, 130, 2),
        Row("b", Mechanism.ParallelFP, 200, 3), Row("b", Mechanism.GSFP, 220, 3),
        Row("c", Mechanism.ParallelFP, 50, 0.5), Row("c", Mechanism.GSFP, 50, 4),
        Row("d", Mechanism.ParallelFP, 400, 2), Row("d", Mechanism.GSFP, 380, 1),
        Row("e", Mechanism.ParallelFP, 0, 0), Row("e", Mechanism.GSFP, 10, 1),
    ];

    [Fact]
    public void A_summary_has_the_mean_its_interval_and_the_sample_deviation()
    {
        MechanismSummary summary = MetricStatistics.Summarize(Rows).Single(each => each.Mechanism == Mechanism.GSFP);

        Assert.Equal(5, summary.Count);
        AssertEstimate(158, -25.6236, 341.6236, summary.Measures["Revenue"]!.Mean);
        Assert.Equal(147.8851, summary.Measures["Revenue"]!.StandardDeviation!.Value, 1e-4);
        Assert.Null(summary.Measures["Welfare"]);
    }

    [Fact]
    public void A_comparison_has_gains_wins_and_runtime_ratios_with_their_intervals()
    {
        MechanismComparison comparison = Assert.Single(MetricStatistics.Compare(Rows, Mechanism.ParallelFP));

        Assert.Equal((Mechanism.GSFP, 5, 0, 1, 1),
            (comparison.Mechanism, comparison.Count, comparison.UnpairedCount, comparison.Revenue.ZeroBaselineCount, comparison.ZeroRuntimeCount));
        AssertEstimate(8.75, -15.8797, 33.3797, comparison.Revenue.GainPercent);
        AssertEstimate(5.3333, -15.4070, 26.0737, comparison.Revenue.PooledGainPercent);
        AssertEstimate(60, 23.0724, 88.2379, comparison.Revenue.WinPercent);
        AssertEstimate(1.6818, 0.2557, 11.0619, comparison.RuntimeRatioGeometricMean);
        Assert.Equal(1.5, comparison.RuntimeRatioMedian);
        Assert.Equal(new MeasureComparison(null, null, null, 0), comparison.Welfare);
    }

    [Fact]
    public void Intervals_hold_at_the_size_of_the_papers_study()
    {
        double[] sample = [.. Enumerable.Range(0, 4320).Select(index => index % 2 == 0 ? 1.0 : -1.0)];

        Assert.Equal(1.9605134 / Math.Sqrt(4319), Estimates.Mean(sample)!.High!.Value, 1e-7);
        AssertEstimate(100, 72.2467, 100, Estimates.Percentage(10, 10));
    }

    [Fact]
    public void Row_order_changes_nothing()
    {
        MetricRow[] shuffled = [.. Rows];
        new Random(1).Shuffle(shuffled);

        Assert.Equal(MetricStatistics.Compare(Rows, Mechanism.GSFP), MetricStatistics.Compare(shuffled, Mechanism.GSFP));
        Assert.Equal(MetricStatistics.Summarize(Rows).SelectMany(each => each.Measures),
            MetricStatistics.Summarize(shuffled).SelectMany(each => each.Measures));
    }

    [Fact]
    public void Unpaired_rows_are_counted_and_change_no_figure()
    {
        MetricRow[] rows = [.. Rows, Row("f", Mechanism.GSFP, 999), Row("g", Mechanism.ParallelFP, 1)];

        Assert.Equal(MetricStatistics.Compare(Rows, Mechanism.ParallelFP)[0] with { UnpairedCount = 2 },
            MetricStatistics.Compare(rows, Mechanism.ParallelFP)[0]);
    }

    [Theory]
    [InlineData(0, 5, null)]
    [InlineData(-10, -5, 50.0)]
    [InlineData(10, 5, -50.0)]
    public void One_market_has_no_interval_and_a_zero_baseline_no_gain(int baseline, int own, double? gain)
    {
        MeasureComparison revenue = MetricStatistics.Compare([Row("a", Mechanism.GSFP, baseline), Row("a", Mechanism.PAB, own)], Mechanism.GSFP)[0].Revenue;

        Assert.Equal(gain is null ? null : new Estimate(gain.Value, null, null), revenue.GainPercent);
        Assert.Equal(revenue.GainPercent, revenue.PooledGainPercent);
    }

    [Fact]
    public void A_win_is_decided_on_the_exact_amounts()
    {
        MetricRow[] rows = [Row("a", Mechanism.GSFP, 1_000_000_000_000.000000001m), Row("a", Mechanism.PAB, 1_000_000_000_000.000000002m)];

        Assert.Equal(100, MetricStatistics.Compare(rows, Mechanism.GSFP)[0].Revenue.WinPercent!.Value);
    }

    [Fact]
    public void Runs_of_one_market_are_told_apart_by_an_added_column_and_sorted_as_numbers()
    {
        MetricRow[] rows = [.. Rows.Select(row => row.WithColumn("Run", "10")),
            .. Rows.Skip(1).Select((row, index) => row.WithColumn("Run", index % 2 == 0 ? 9 : "9"))];

        Assert.Equal("DuplicateMetricRow", Assert.Throws<AuctionException>(() => MetricStatistics.Compare(rows, Mechanism.ParallelFP)).ErrorId);
        Assert.Equal(
            [("Run=9", 4, 1), ("Run=10", 5, 0)],
            MetricStatistics.Compare(rows, Mechanism.ParallelFP, "run", "Mechanism").Select(each =>
                ($"{each.Keys.Single().Key}={each.Keys.Single().Value}", each.Count, each.UnpairedCount)));
    }

    [Fact]
    public void Grouping_by_status_keeps_the_pairs()
    {
        IEnumerable<MetricRow> rows = Rows.Select(row => row.Mechanism == Mechanism.GSFP
            ? row with { Mechanism = Mechanism.PAB, Status = row.Market == "a" ? ClearingStatus.Feasible : ClearingStatus.Optimal }
            : row with { Status = ClearingStatus.Heuristic });

        Assert.Equal([1, 4], MetricStatistics.Compare(rows, Mechanism.ParallelFP, "Status").Select(each => each.Count));
    }

    [Fact]
    public void An_unknown_column_is_refused_with_the_choices()
    {
        AuctionException fault = Assert.Throws<AuctionException>(() => MetricStatistics.Summarize(Rows, "Shade"));

        Assert.Equal("InvalidOption", fault.ErrorId);
        Assert.Contains("Shading", fault.Message, StringComparison.Ordinal);
    }

    private static MetricRow Row(string market, Mechanism mechanism, decimal revenue, double seconds = 1) =>
        new() { Market = market, Mechanism = mechanism, Revenue = revenue, RuntimeSeconds = seconds };

    private static void AssertEstimate(double value, double low, double high, Estimate? actual)
    {
        Assert.Equal(value, actual!.Value, 1e-4);
        Assert.Equal(low, actual.Low!.Value, 1e-4);
        Assert.Equal(high, actual.High!.Value, 1e-4);
    }
}
