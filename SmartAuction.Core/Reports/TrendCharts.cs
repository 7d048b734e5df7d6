using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>Charts of one line for each mechanism over a parameter.</summary>
internal static class TrendCharts
{
    /// <summary>The paper's Figure 3, over the number of items or else over what the study does vary.</summary>
    public static Chart[] Runtimes(Study study)
    {
        StudyParameter parameter = study.Varied.Contains(StudyParameter.ItemCount)
            ? StudyParameter.ItemCount
            : study.Varied.FirstOrDefault(StudyParameter.ItemCount);
        (string Label, Point[] Points)[] panels =
            [.. study.Regimes.Select(regime => (regime.Label, Points: MeanRuntimes(parameter, regime.Rows))).Where(panel => panel.Points.Length > 0)];
        double[] powers = [.. panels.SelectMany(panel => panel.Points).Select(point => Math.Log10(point.Y.Value))];
        return [.. panels.Select(panel => Draw(
            panel.Label,
            parameter,
            new LogarithmicAxis { Minimum = Math.Pow(10, Math.Floor(powers.Min() - 0.05)), Maximum = Math.Pow(10, Math.Ceiling(powers.Max() + 0.05)) },
            "Mean runtime (seconds, log scale)",
            panel.Points))];
    }

    public static Chart[] Gains(Study study) =>
    [
        .. from parameter in study.Varied
           let points = MeanGains(study, parameter)
           where points.Length > 0
           let ends = points.SelectMany(point => new[] { 0, point.Y.Low ?? point.Y.Value, point.Y.High ?? point.Y.Value }).ToArray()
           let margin = Math.Max(ends.Max() - ends.Min(), 1) / 10
           select Draw(
               parameter.Label,
               parameter,
               new LinearAxis { Minimum = ends.Min() < 0 || ends.Max() == 0 ? ends.Min() - margin : 0, Maximum = ends.Max() + margin },
               $"Gain in {study.Measures[0].Name} (%)",
               points),
    ];

    private static Point[] MeanRuntimes(StudyParameter parameter, MetricRow[] rows) =>
    [
        .. from level in parameter.Split(rows)
           from runs in level.Rows.GroupBy(row => row.Mechanism)
           let mean = runs.Average(row => row.RuntimeSeconds)
           where mean > 0
           select new Point(runs.Key, (double)level.Level, new Estimate(mean.Value, null, null)),
    ];

    private static Point[] MeanGains(Study study, StudyParameter parameter) =>
    [
        .. from level in parameter.Split(study.Regimes[0].Rows)
           from comparison in study.Compare(level.Rows, study.Baseline).Values
           let gain = study.Measures[0].Of(comparison).GainPercent
           where gain is not null
           select new Point(comparison.Mechanism, (double)level.Level, gain),
    ];

    private static Chart Draw(string title, StudyParameter parameter, Axis measure, string measureTitle, Point[] points)
    {
        Chart chart = new(title, 260);
        (double least, double most) = (points.Min(point => point.X), points.Max(point => point.X));

        // Levels such as 100, 1000 and 10000 would crowd at the left of a linear axis.
        bool logarithmic = least > 0 && most >= 50 * least;
        double margin = most > least ? (most - least) / 16 : Math.Max(most / 2, 1);
        Axis across = logarithmic
            ? new LogarithmicAxis { Minimum = least / 1.3, Maximum = most * 1.3 }
            : new LinearAxis { Minimum = least - margin, Maximum = most + margin };
        across.MinimumMajorStep = points.All(point => double.IsInteger(point.X)) ? 1 : 0;
        chart.Scale(across, AxisPosition.Bottom, parameter.Label + (logarithmic ? " (log scale)" : ""));
        chart.Scale(measure, AxisPosition.Left, measureTitle);

        // ParallelFP is dashed and drawn last, because its runtime lies on GSFP's and would be hidden.
        foreach (IGrouping<Mechanism, Point> line in points.GroupBy(point => point.Mechanism).OrderBy(line => line.Key))
        {
            (OxyColor colour, MarkerType marker) = Palette.Of(line.Key);
            LineSeries means = new() { Title = $"{line.Key}", Color = colour, MarkerType = marker, MarkerFill = colour, MarkerSize = 3.5 };
            means.LineStyle = line.Key == Mechanism.ParallelFP ? LineStyle.Dash : LineStyle.Solid;
            LineSeries intervals = new() { Color = colour, StrokeThickness = 1.2 };
            foreach (Point point in line)
            {
                means.Points.Add(new DataPoint(point.X, point.Y.Value));
                if (point.Y is { Low: double low, High: double high })
                {
                    intervals.Points.AddRange([new DataPoint(point.X, low), new DataPoint(point.X, high), DataPoint.Undefined]);
                }
            }

            chart.Model.Series.Add(intervals);
            chart.Model.Series.Add(means);
        }

        return chart;
    }

    private sealed record Point(Mechanism Mechanism, double X, Estimate Y);
}
