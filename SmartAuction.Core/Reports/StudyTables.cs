using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>The paper's Tables I and II.</summary>
internal static class StudyTables
{
    private static readonly (string Column, string Heading)[] Summarized =
    [
        (nameof(MetricRow.Welfare), "Welfare"),
        (nameof(MetricRow.SellerSurplus), "Seller surplus"),
        (nameof(MetricRow.BuyerUtility), "Buyer utility"),
        (nameof(MetricRow.Revenue), "Revenue"),
        (nameof(MetricRow.TradeRate), "Items sold"),
        (nameof(MetricRow.RuntimeSeconds), "Runtime"),
    ];

    public static void Outcomes(Study study, HtmlPage page)
    {
        page.Paragraph("Table I. The mean over markets, with the standard deviation beneath it.");
        page.Table(
            [Column.Term("Bidding"), Column.Term("Mechanism"), Column.Number("Markets"),
                .. Summarized.Select(measure => Column.Estimate(measure.Heading))],
            from regime in study.Regimes
            from summary in study.Summarize(regime.Rows)
            select (string[])[regime.Label, $"{summary.Mechanism}", Wording.Number(summary.Count),
                .. Summarized.Select(measure => MeanAndSpread(summary, measure.Column))]);
        if (study.Rows.Any(row => row.Welfare is null))
        {
            page.Note("Welfare and buyer utility need the buyers' values, so they leave out the markets that have none.");
        }
    }

    public static void Comparisons(Study study, HtmlPage page)
    {
        // Each pair of mechanisms, the later against the earlier, and GSFP against PAB for its loss.
        Dictionary<(Mechanism Mechanism, Mechanism Baseline), MechanismComparison>[] regimes =
            [.. study.Regimes.Select(regime => study.Mechanisms
                .SelectMany(baseline => study.Compare(regime.Rows, baseline).Values)
                .ToDictionary(comparison => (comparison.Mechanism, comparison.Baseline)))];
        List<string[]> rows = [];
        foreach (StudyMeasure measure in study.Measures)
        {
            Array.ForEach(study.Compared, mechanism => Add(
                mechanism, study.Baseline, $"{mechanism} {measure.Name} gain over {study.Baseline}", each => Percent(measure.Of(each).GainPercent)));
            Add(Mechanism.GSFP, Mechanism.PAB, $"GSFP {measure.Name} loss against PAB", each => Percent(Negated(measure.Of(each).GainPercent)));
            Array.ForEach(study.Compared, mechanism => Add(
                mechanism, study.Baseline, $"Markets where {mechanism} beats {study.Baseline} on {measure.Name}",
                each => WithInterval(measure.Of(each).WinPercent, Figures.Share)));
        }

        foreach ((Mechanism baseline, Mechanism mechanism) in study.Mechanisms.Zip(study.Compared).Reverse())
        {
            Add(mechanism, baseline, $"Runtime of {mechanism} over {baseline}, median",
                each => each.RuntimeRatioMedian is double median ? Times(median) : Figures.Missing);
            Add(mechanism, baseline, $"Runtime of {mechanism} over {baseline}, geometric mean",
                each => WithInterval(each.RuntimeRatioGeometricMean, Times));
        }

        Array.ForEach(study.Compared, mechanism => Add(
            mechanism, study.Baseline, $"Markets cleared by both {mechanism} and {study.Baseline}", each => Wording.Number(each.Count)));
        page.Paragraph("Table II. Mechanisms compared market by market. "
            + "A gain or loss is the mean of the markets' own percentages, with its 95% confidence interval beneath it.");

        // Two columns stay a table on a phone, where prose would push the figures off the screen.
        Column labels = study.Regimes.Length == 1 ? Column.Term("Measure") : Column.Prose("Measure");
        page.Table([labels, .. study.Regimes.Select(regime => Column.Estimate(regime.Label))], rows);
        NoteOmissions(study, page, [.. regimes.SelectMany(regime => regime.Values)]);

        void Add(Mechanism mechanism, Mechanism baseline, string label, Func<MechanismComparison, string> cell)
        {
            if (study.Mechanisms.Contains(mechanism) && study.Mechanisms.Contains(baseline))
            {
                rows.Add([label, .. regimes.Select(regime =>
                    regime.TryGetValue((mechanism, baseline), out MechanismComparison? comparison) ? cell(comparison) : Figures.Missing)]);
            }
        }
    }

    private static void NoteOmissions(Study study, HtmlPage page, MechanismComparison[] comparisons)
    {
        foreach (var pair in comparisons
            .Where(each => each.Baseline == study.Baseline || each is { Mechanism: Mechanism.GSFP, Baseline: Mechanism.PAB })
            .GroupBy(each => (each.Mechanism, each.Baseline)))
        {
            Note(each => each.UnpairedCount, "with a row for only one of the two, left out of every comparison");
            Array.ForEach(study.Measures, measure => Note(
                each => measure.Of(each).ZeroBaselineCount, $"where {pair.Key.Baseline}'s {measure.Name} is 0, left out of that mean"));
            Note(each => each.ZeroRuntimeCount, "with a runtime of 0, left out of the runtime ratios");

            void Note(Func<MechanismComparison, int> countOf, string what)
            {
                if (pair.Sum(countOf) is > 0 and int count)
                {
                    page.Note($"{pair.Key.Mechanism} against {pair.Key.Baseline}: {Wording.Count(count, "market")} {what}.");
                }
            }
        }
    }

    private static string MeanAndSpread(MechanismSummary summary, string column)
    {
        if (summary.Measures[column] is not { Mean.Value: double mean } measure)
        {
            return Figures.Missing;
        }

        Func<double, string> show = column switch
        {
            nameof(MetricRow.TradeRate) => share => Figures.Percent(100 * share),
            nameof(MetricRow.RuntimeSeconds) => Durations.Rounded,
            _ => number => Figures.Fixed(number, Math.Max(1, Figures.PlacesFor(mean))),
        };
        return show(mean) + (measure.StandardDeviation is double spread ? $"\n± {show(spread)}" : "");
    }

    private static Estimate? Negated(Estimate? estimate) => estimate is null ? null : new Estimate(-estimate.Value, -estimate.High, -estimate.Low);

    private static string Times(double ratio) => Figures.Rounded(ratio) + "×";

    private static string Percent(Estimate? estimate) => WithInterval(estimate, Figures.Percent);

    private static string WithInterval(Estimate? estimate, Func<double, string> show) => estimate switch
    {
        null => Figures.Missing,
        { Low: double low, High: double high } => $"{show(estimate.Value)}\n{show(low)} to {show(high)}",
        _ => show(estimate.Value),
    };
}
