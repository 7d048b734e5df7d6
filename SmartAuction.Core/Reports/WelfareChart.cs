using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>The paper's Figure 2: welfare split between sellers and buyers, and payments, per item. All regimes share the scales.</summary>
internal static class WelfareChart
{
    private const double HalfBar = 0.3;
    private const string PaymentAxis = "payments";

    public static Chart[] All(Study study)
    {
        (string Label, PerItem[] Bars)[] panels =
            [.. study.Regimes.Select(regime => (regime.Label, Bars: Measure(regime.Rows))).Where(panel => panel.Bars.Length > 0)];
        return [.. panels.Select(panel => Draw(panel.Label, panel.Bars, [.. panels.SelectMany(each => each.Bars)]))];
    }

    private static PerItem[] Measure(MetricRow[] rows) =>
    [
        .. rows.Where(row => row is { ItemCount: > 0, SellerSurplus: not null, Revenue: not null })
            .GroupBy(row => row.Mechanism)
            .OrderByDescending(group => group.Key)
            .Select(group => new PerItem(
                group.Key,
                group.Average(row => (double)row.SellerSurplus!.Value / row.ItemCount!.Value),
                group.Average(row => (double?)row.BuyerUtility / row.ItemCount),
                group.Average(row => (double)row.Revenue!.Value / row.ItemCount!.Value))),
    ];

    private static Chart Draw(string title, PerItem[] bars, PerItem[] everyBar)
    {
        // The bars keep to the lower part, so that the payments line runs clear of them. Both axes put 0 at one height.
        double top = 1.7 * Positive(everyBar.Max(bar => bar.Sellers + Math.Max(0, bar.Buyers ?? 0)));
        double bottom = 1.1 * Math.Min(0, everyBar.Min(bar => bar.Buyers ?? 0));
        double paymentTop = 1.15 * Positive(everyBar.Max(bar => bar.Payments));
        Chart chart = new(title);
        chart.Categories(AxisPosition.Bottom, "Mechanism", bars.Select(bar => $"{bar.Mechanism}"));
        chart.Scale(new LinearAxis { Minimum = bottom, Maximum = top }, AxisPosition.Left, "Gain per item (bars)");
        chart.Scale(
            new LinearAxis { Key = PaymentAxis, Minimum = bottom * paymentTop / top, Maximum = paymentTop },
            AxisPosition.Right,
            "Payments per item (line)").MajorGridlineStyle = LineStyle.None;
        RectangleBarSeries sellers = new() { Title = "Seller surplus", FillColor = Palette.Blue, TextColor = OxyColors.White, StrokeThickness = 0 };
        RectangleBarSeries buyers = new() { Title = "Buyer utility", FillColor = Palette.Orange, TextColor = OxyColors.Black, StrokeThickness = 0 };
        LineSeries payments = new()
        {
            Title = "Payments",
            Color = Palette.Ink,
            MarkerType = MarkerType.Diamond,
            MarkerFill = Palette.Ink,
            MarkerSize = 4,
            YAxisKey = PaymentAxis,
        };
        foreach ((PerItem bar, int place) in bars.Select((bar, place) => (bar, place)))
        {
            sellers.Items.Add(Block(place, 0, bar.Sellers));
            if (bar.Buyers is double utility)
            {
                buyers.Items.Add(Block(place, utility < 0 ? 0 : bar.Sellers, utility));
            }

            payments.Points.Add(new DataPoint(place, bar.Payments));
        }

        buyers.RenderInLegend = buyers.Items.Count > 0;
        Array.ForEach<Series>([sellers, buyers, payments], chart.Model.Series.Add);
        return chart;

        // A block too thin for its figure goes without.
        RectangleBarItem Block(int place, double from, double height) =>
            new(place - HalfBar, from, place + HalfBar, from + height) { Title = Math.Abs(height) > (top - bottom) / 16 ? Figures.Short(height) : "" };
    }

    private static double Positive(double limit) => limit > 0 ? limit : 1;

    private sealed record PerItem(Mechanism Mechanism, double Sellers, double? Buyers, double Payments);
}
