using System.Globalization;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;
using SmartAuction.Reports;

namespace SmartAuction.Tests.Reports;

public class StudyReportTests
{
    // GSFP gains 10, 20, 30 and 40% over ParallelFP, and loses 12, 4, 35 and 30% against PAB.
    private static readonly MetricRow[] Rows =
    [
        .. Market(reserve: 1, budget: 0.1m, 100, 110, 125),
        .. Market(reserve: 1, budget: 0.7m, 300, 360, 375),
        .. Market(reserve: 2, budget: 0.1m, 100, 130, 200),
        .. Market(reserve: 2, budget: 0.7m, 500, 700, 1000),
    ];

    [Fact]
    public void The_tables_hold_figures_worked_out_by_hand()
    {
        ReportText report = Report(Rows);
        Dictionary<string, string> paired = report.Section("paired-gains").Rows().ToDictionary(row => row[0], row => row[1]);

        Assert.Equal(["Truthful bidding", "ParallelFP", "4", "250.0\n± 191.5"], report.Section("outcomes").Rows()[0][..4]);

        // Student's t for 3 degrees of freedom is 3.1824; the standard errors are 6.455 and 7.330.
        Assert.Equal("25.0%\n4.5% to 45.5%", paired["GSFP welfare gain over ParallelFP"]);
        Assert.Matches(@"^20\.[23]%\n-3\.1% to 43\.6%$", paired["GSFP welfare loss against PAB"]);
        Assert.Equal("50.0×", paired["Runtime of PAB over GSFP, median"]);
    }

    [Fact]
    public void Heatmap_cells_and_margins_are_ratios_of_means()
    {
        ReportText heatmaps = Report(Rows).Section("heatmaps");
        string[] texts = heatmaps.Chart("GSFP welfare gain, truthful bidding").Texts("text");

        Assert.Equal(4, heatmaps.Texts("figcaption").Length);
        Assert.Equal(["10.0%", "20.0%", "17.5%", "30.0%", "40.0%", "38.3%", "20.0%", "32.5%", "30.0%"], texts.Where(IsCell));
        Assert.Subset(texts.ToHashSet(), new HashSet<string> { "Reserve scale", "Budget ratio", "Overall" });
    }

    [Theory]
    [InlineData(0.0000423, "42.3 µs")]
    [InlineData(0.0009999, "1.000 ms")]
    [InlineData(0.0251, "25.1 ms")]
    [InlineData(1234.5, "1,235 s")]
    [InlineData(0, "0 s")]
    public void A_runtime_has_the_unit_that_suits_it(double seconds, string shown) => Assert.Equal(shown, Durations.Rounded(seconds));

    [Fact]
    public void Runtimes_have_units_in_the_table_and_on_the_axis()
    {
        ReportText report = Report(Rows);
        Assert.Equal(["1.00 ms", "2.00 ms", "100 ms"], report.Section("outcomes").Rows().Select(row => row[^1].Split('\n')[0]));
        Assert.Subset(report.Section("runtime").Texts("text").ToHashSet(), new HashSet<string> { "1 ms", "10 ms", "100 ms", "1 s" });
    }

    [Fact]
    public void A_heatmap_has_a_key_that_spans_its_cells() => Assert.Subset(
        Report(Rows).Chart("GSFP welfare gain, truthful bidding").Texts("text").ToHashSet(),
        new HashSet<string> { "20%", "100%" });

    [Fact]
    public void Black_text_has_the_contrast_of_WCAG_AAA_on_every_shade()
    {
        static double Linear(byte part) => Math.Pow(((part / 255.0) + 0.055) / 1.055, 2.4);

        HeatScale scale = new([-50, 50]);
        Assert.All(Enumerable.Range(-50, 101).Select(gain => scale.ColourOf(gain)), fill =>
            Assert.True(((0.2126 * Linear(fill.R)) + (0.7152 * Linear(fill.G)) + (0.0722 * Linear(fill.B)) + 0.05) / 0.05 >= 7));
    }

    [Fact]
    public void Ticks_stand_at_the_values_that_were_run() => Assert.Equal(
        ["0.1", "0.7"],
        Report(Rows).Chart("Budget ratio").Texts("text").Where(text => char.IsAsciiDigit(text[^1])));

    [Theory]
    [InlineData(0.05, 0.1, 0.7)]
    [InlineData(100.0, 1000.0, 10_000.0)]
    public void Crowded_values_are_spread_out_so_that_each_has_a_tick(params double[] levels)
    {
        LevelAxis axis = new(levels);
        axis.GetTickValues(out IList<double> places, out _, out _);
        Assert.Equal(levels.Select(Figures.Tick), places.Select(axis.LabelAt));
    }

    [Fact]
    public void No_two_intervals_stand_in_one_place()
    {
        string[] uprights = [.. Report(Rows).Chart("Budget ratio").All(@"<polyline points=""([\d.]+),[\d.]+ \1,[^>]*stroke-width:1\.2")];
        Assert.Equal(4, uprights.Distinct().Count());
    }

    [Fact]
    public void No_line_joins_the_mechanisms() => Assert.DoesNotContain(
        WelfareChart.All(new Study(Rows, default)).SelectMany(chart => chart.Model.Series),
        series => series is OxyPlot.Series.LineSeries);

    [Fact]
    public void Welfare_is_split_per_item() => Assert.Subset(
        Report(Rows).Section("who-gains").Texts("text").ToHashSet(),
        new HashSet<string> { "20", "5", "26", "6.50", "34", "8.50", "35", "52.5" });

    [Fact]
    public void Another_grid_gets_the_views_over_its_own_parameters()
    {
        ReportText report = Report(Rows.Select(row => row with { MarginScale = row.ReserveScale, ReserveScale = 1, BudgetRatio = null }));

        Assert.Contains("Margin scale", report.Section("runtime").Texts("text"));
        Assert.Equal(["17.5%", "38.3%", "30.0%"], report.Chart("GSFP welfare gain, truthful bidding").Texts("text").Where(IsCell));
    }

    [Fact]
    public void What_is_left_out_or_unproven_is_counted()
    {
        string html = Report([Rows[0] with { Welfare = 0 }, Rows[1], Rows[2] with { Status = ClearingStatus.Feasible }, .. Rows[4..]]).Html;

        Assert.Contains("GSFP against ParallelFP: 1 market with a row for only one", html);
        Assert.Contains("welfare is 0, left out", html);
        Assert.Contains("Optimal in 3 of 4 runs", html);
    }

    [Fact]
    public void Without_values_seller_surplus_stands_in() =>
        Assert.Contains("PAB seller surplus gain over ParallelFP", Report(Rows.Select(row => row with { Welfare = null, BuyerUtility = null })).Html);

    [Fact]
    public void Ragged_rows_give_the_same_report_in_any_order_and_culture()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Random random = new(seed);
            decimal? Any() => random.GetItems<decimal?>([null, 0, 0.001m, 1, 7, -3, 1e20m], 1)[0];
            decimal? Level() => random.Next(8) == 0 ? null : random.Next(1 + (seed % 7)) * 0.25m;
            MetricRow[] rows = [.. Rows.Where((_, index) => index == 0 || random.Next(40) < seed).Select(row => row with
            {
                Welfare = Any(),
                BuyerUtility = Any(),
                SellerSurplus = Any(),
                Revenue = Any(),
                Shading = Level(),
                ReserveScale = Level(),
                ItemCount = (int?)(Level() * Level() * 1000),
                RuntimeSeconds = (double?)Any(),
            })];
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            ReportText report = Report(rows);
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };
            random.Shuffle(rows);

            Assert.Equal(report, Report(rows));
            Assert.DoesNotMatch("NaN|Infinity", report.Html);
        }
    }

    [Fact]
    public void No_rows_are_refused() => Assert.Equal("NothingToReport", Assert.Throws<AuctionException>(() => Report([])).ErrorId);

    [Theory]
    [InlineData(100, "100.0%")]
    [InlineData(100 * 4319.0 / 4320, "99.98%")]
    [InlineData(99.9, "99.9%")]
    [InlineData(0.004, "0.004%")]
    [InlineData(0, "0.0%")]
    public void A_share_shows_as_all_or_none_only_when_it_is(double percent, string shown) => Assert.Equal(shown, Figures.Share(percent));

    [Fact]
    public void A_market_counts_once_under_two_regimes()
    {
        MetricRow[] truthful = [.. Rows.Select(row => row with { Seed = 1 })];
        MetricRow[] both = [.. truthful, .. truthful.Select(row => row with { Market = row.Market + " shaded", Shading = 0.85m })];
        Assert.Contains("on 4 markets under 2 bidding regimes", Report(both).Html);
        Assert.Contains("on 7 markets<", Report(both[..^3]).Html);
    }

    // The key's labels are whole percentages here.
    private static bool IsCell(string text) => text is [.., '.', _, '%'];

    private static ReportText Report(IEnumerable<MetricRow> rows) => ReportText.Of(page => new StudyReport(new Study([.. rows], default), page).Write());

    private static IEnumerable<MetricRow> Market(int reserve, decimal budget, params decimal[] welfare) =>
        new[] { (Mechanism.ParallelFP, 0.001), (Mechanism.GSFP, 0.002), (Mechanism.PAB, 0.1) }.Zip(welfare, (run, amount) => new MetricRow
        {
            Market = FormattableString.Invariant($"{reserve}-{budget}"),
            Mechanism = run.Item1,
            Status = run.Item1 == Mechanism.PAB ? ClearingStatus.Optimal : ClearingStatus.Heuristic,
            ItemCount = 10,
            ReserveScale = reserve,
            BudgetRatio = budget,
            Shading = 1,
            Welfare = amount,
            SellerSurplus = 0.8m * amount,
            BuyerUtility = 0.2m * amount,
            Revenue = amount + 100,
            RuntimeSeconds = run.Item2,
        });
}
