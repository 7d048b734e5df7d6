using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>Charts of one line for each mechanism over a parameter.</summary>
internal static class TrendCharts
{
    // As a share of the axis: a little more than a marker is wide.
    private const double SideStep = 0.028;

    /// <summary>The paper's Figure 3, over the number of items or else over what the study does vary.</summary>
    public static Chart[] Runtimes(Study study)
    {
        StudyParameter parameter = study.Varied.Contains(StudyParameter.ItemCount)
            ? StudyParameter.ItemCount
            : study.Varied.FirstOrDefault(StudyParameter.ItemCount);
        (string Label, Point[] Points)[] panels =
        [
            .. study.Regimes
                .Select(regime => (regime.Label, Points: MeanRuntimes(parameter, regime.Rows)))
                .Where(panel => panel.Points.Length > 0),
        ];
        double[] powers = [.. panels.SelectMany(panel => panel.Points).Select(point => Math.Log10(point.Y.Value))];
        return [.. panels.Select(panel => Draw(
            panel.Label,
            parameter,
            panel.Points,
            new LogarithmicAxis
            {
                Minimum = Math.Pow(10, Math.Floor(powers.Min() - 0.05)),
                Maximum = Math.Pow(10, Math.Ceiling(powers.Max() + 0.05)),
            },
            "Mean runtime (log scale)",
            Durations.Tick))];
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
               points,
               new LinearAxis { Minimum = ends.Min() < 0 || ends.Max() == 0 ? ends.Min() - margin : 0, Maximum = ends.Max() + margin },
               $"Gain in {study.Measures[0].Name}",
               gain => Figures.Tick(gain) + "%"),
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

    private static Chart Draw(string title, StudyParameter parameter, Point[] points, Axis measure, string measureTitle, Func<double, string> label)
    {
        Chart chart = new(title, 260);
        LevelAxis across = new(points.Select(point => point.X));
        chart.Scale(across, AxisPosition.Bottom, parameter.Label + (across.IsLogScale ? " (log scale)" : ""), across.LabelAt);
        chart.Scale(measure, AxisPosition.Left, measureTitle, label);

        // The mechanisms stand side by side at each level, so that no marker or interval hides another.
        IGrouping<Mechanism, Point>[] lines = [.. points.GroupBy(point => point.Mechanism).OrderBy(line => line.Key)];
        double step = Math.Min(SideStep, across.Room / (lines.Length + 1));
        for (int index = 0; index < lines.Length; index++)
        {
            double shift = (index - ((lines.Length - 1) / 2.0)) * step;
            AddLine(chart, lines[index], level => across.PlaceOf(level) + shift, halfCap: 0.35 * step);
        }

        return chart;
    }

    private static void AddLine(Chart chart, IGrouping<Mechanism, Point> line, Func<double, double> placeOf, double halfCap)
    {
        (OxyColor colour, MarkerType marker) = Palette.Of(line.Key);
        LineSeries means = new() { Title = $"{line.Key}", Color = colour, MarkerType = marker, MarkerFill = colour, MarkerSize = 3.5 };

        // ParallelFP's runtime lies on GSFP's, which shows through the dashes.
        means.LineStyle = line.Key == Mechanism.ParallelFP ? LineStyle.Dash : LineStyle.Solid;
        LineSeries intervals = new() { Color = colour, StrokeThickness = 1.2, MinimumSegmentLength = 0 };
        foreach (Point point in line)
        {
            double place = placeOf(point.X);
            means.Points.Add(new DataPoint(place, point.Y.Value));
            if (point.Y is { Low: double low, High: double high })
            {
                intervals.Points.AddRange([new(place, low), new(place, high), DataPoint.Undefined]);
                intervals.Points.AddRange([new(place - halfCap, low), new(place + halfCap, low), DataPoint.Undefined]);
                intervals.Points.AddRange([new(place - halfCap, high), new(place + halfCap, high), DataPoint.Undefined]);
            }
        }

        chart.Model.Series.Add(intervals);
        chart.Model.Series.Add(means);
    }

    private sealed record Point(Mechanism Mechanism, double X, Estimate Y);
}
