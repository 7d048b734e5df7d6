using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>The report on a study. Its tables and figures are numbered as in the paper; a view that the rows cannot support is left out.</summary>
internal sealed class StudyReport(Study study, HtmlPage page)
{
    private const int MostLevelsNamed = 12;

    public void Write()
    {
        List<(string, Action)> sections = [("Summary", Summary), ("Outcomes", () => StudyTables.Outcomes(study, page))];
        bool compares = study.Compared.Length > 0;
        if (compares)
        {
            sections.Add(("Paired gains", () => StudyTables.Comparisons(study, page)));
        }

        AddCharts(
            "Who gains",
            "Figure 2. For each mechanism, the left bar is what sellers and buyers gain and the right bar is what buyers pay, "
            + "each as the mean over markets of the amount per item on offer.",
            WelfareChart.All(study));
        AddCharts("Runtime", "Figure 3. The mean time to clear one market, on a logarithmic axis.", TrendCharts.Runtimes(study));
        AddCharts(
            "Heatmaps",
            $"Figures 4 to 7. Each cell is the gain of a mechanism's mean over {study.Baseline}'s mean, on the markets in that cell. "
                + "Large markets weigh more in it than in Table II, so the two differ. Overall pools a whole row or column. "
                + "The key above each map gives its colours, on one scale for each measure; a loss is orange.",
            compares ? Heatmaps.All(study) : []);
        AddCharts(
            "Each parameter",
            $"The mean of the markets' own {study.Measures[0].Name} gains over {study.Baseline}, with 95% intervals. "
                + $"The mechanisms stand side by side at each value that was run. {study.Regimes[0].Label}.",
            compares ? TrendCharts.Gains(study) : []);
        page.Write(
            "study report",
            $"{Wording.List([.. study.Mechanisms.Select(mechanism => $"{mechanism}")])} on {Extent()}",
            $"{Wording.Count(study.Rows.Length, "clearing")}. {PaymentWording.Of(study.Rows[0].Payment, study.Rows[0].Increment)} "
                + "Tables and figures are numbered after Özer and Ennis, "
                + "Centralized First-Price Clearing for Budget-Constrained Two-Sided Multi-Item Markets. "
                + "Every number here comes from this study's own rows.",
            sections);

        void AddCharts(string title, string caption, Chart[] charts)
        {
            if (charts.Length > 0)
            {
                sections.Add((title, Draw));
            }

            void Draw()
            {
                page.Paragraph(caption);
                page.Charts(charts);
            }
        }
    }

    // Shading changes only the bids, so the paper counts a market once however many regimes it is cleared under.
    private string Extent()
    {
        int named = study.Rows.DistinctBy(row => row.Market).Count();
        int drawn = study.Rows
            .DistinctBy(row => (row.ItemCount, row.BuyerRatio, row.BudgetRatio, row.ReserveScale, row.MarginScale, row.InterestMean, row.Seed))
            .Count();
        return study.Regimes.Length > 1 && drawn * study.Regimes.Length == named && study.Rows.All(row => row.Seed is not null)
            ? $"{Wording.Count(drawn, "market")} under {study.Regimes.Length} bidding regimes"
            : Wording.Count(named, "market");
    }

    private void Summary()
    {
        Slice regime = study.Regimes[0];
        Dictionary<Mechanism, MechanismComparison> comparisons = study.Compare(regime.Rows, study.Baseline);
        page.Tiles(
            from measure in study.Measures
            from comparison in comparisons.Values
            let gain = measure.Of(comparison).GainPercent
            where gain is not null
            select (
                $"{comparison.Mechanism} {measure.Name}",
                (gain.Value > 0 ? "+" : "") + Figures.Percent(gain.Value),
                $"mean gain over {study.Baseline}{(study.Regimes.Length > 1 ? $", {regime.Label.ToLowerInvariant()}" : "")}"));

        ClearingStatus?[] exact = [.. study.Rows.Where(row => row.Mechanism == Mechanism.PAB && row.Status is not null).Select(row => row.Status)];
        int optimal = exact.Count(status => status == ClearingStatus.Optimal);
        if (exact.Length > 0)
        {
            page.Verdict(
                optimal == exact.Length,
                $"PAB's status is Optimal in {Wording.Number(optimal)} of {Wording.Count(exact.Length, "run")}.",
                optimal == exact.Length ? "" : "The others ended before a full proof, so PAB's figures may understate the optimum.");
        }

        string[][] grid = [.. StudyParameter.All.Append(new StudyParameter("Seed", row => row.Seed))
            .Select(parameter => new[] { parameter.Label, Describe(parameter.Levels(study.Rows)) })
            .Where(row => row[1].Length > 0)];
        if (grid.Length > 0)
        {
            page.Table([Column.Term("Parameter"), Column.Term("Values")], grid);
        }
    }

    private static string Describe(decimal[] levels) => levels.Length <= MostLevelsNamed
        ? string.Join(", ", levels.Select(level => MetricColumns.Text(level)))
        : $"{Wording.Number(levels.Length)} values from {MetricColumns.Text(levels[0])} to {MetricColumns.Text(levels[^1])}";
}
