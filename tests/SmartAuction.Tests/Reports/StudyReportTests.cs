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
        Assert.Equal(["10.0%", "20.0%", "17.5%", "30.0%", "40.0%", "38.3%", "20.0%", "32.5%", "30.0%"], texts.Where(text => text.EndsWith('%')));
        Assert.Subset(texts.ToHashSet(), new HashSet<string> { "Reserve scale", "Budget ratio", "Overall" });
    }

    [Fact]
    public void Welfare_is_split_per_item() => Assert.Subset(
        Report(Rows).Section("who-gains").Texts("text").ToHashSet(),
        new HashSet<string> { "20", "5", "26", "6.50", "34", "8.50" });

    [Fact]
    public void Another_grid_gets_the_views_over_its_own_parameters()
    {
        ReportText report = Report(Rows.Select(row => row with { MarginScale = row.ReserveScale, ReserveScale = 1, BudgetRatio = null }));

        Assert.Contains("Margin scale", report.Section("runtime").Texts("text"));
        Assert.Equal(["17.5%", "38.3%", "30.0%"], report.Chart("GSFP welfare gain, truthful bidding").Texts("text").Where(text => text.EndsWith('%')));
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
