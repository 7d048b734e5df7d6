using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>The paper's Figure 2: welfare split between sellers and buyers, and payments, per item. All regimes share the scale.</summary>
internal static class WelfareChart
{
    private const double BarWidth = 0.39;
    private const double HalfGap = 0.015;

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
        double top = 1.08 * Positive(everyBar.Max(bar => Math.Max(bar.Payments, bar.Sellers + Math.Max(0, bar.Buyers ?? 0))));
        double bottom = 1.1 * Math.Min(0, everyBar.Min(bar => bar.Buyers ?? 0));
        Chart chart = new(title, 320);
        chart.Categories(AxisPosition.Bottom, "Mechanism", bars.Select(bar => $"{bar.Mechanism}"));
        chart.Scale(new LinearAxis { Minimum = bottom, Maximum = top }, AxisPosition.Left, "Amount per item");
        RectangleBarSeries sellers = Bars("Seller surplus", Palette.Blue, OxyColors.White);
        RectangleBarSeries buyers = Bars("Buyer utility", Palette.Orange, OxyColors.Black);
        RectangleBarSeries payments = Bars("Payments", Palette.Grey, OxyColors.Black);
        foreach ((PerItem bar, int place) in bars.Select((bar, place) => (bar, place)))
        {
            double gainsLeft = place - HalfGap - BarWidth;
            sellers.Items.Add(Block(gainsLeft, 0, bar.Sellers));
            if (bar.Buyers is double utility)
            {
                buyers.Items.Add(Block(gainsLeft, utility < 0 ? 0 : bar.Sellers, utility));
            }

            payments.Items.Add(Block(place + HalfGap, 0, bar.Payments));
        }

        buyers.RenderInLegend = bars.Any(bar => bar.Buyers is not (null or 0));
        Array.ForEach<Series>([sellers, buyers, payments], chart.Model.Series.Add);
        return chart;

        // A block too thin for its figure goes without.
        RectangleBarItem Block(double left, double from, double height) => new(left, from, left + BarWidth, from + height)
        {
            Title = Math.Abs(height) > (top - bottom) / 18 ? Figures.Short(height) : "",
        };
    }

    private static RectangleBarSeries Bars(string title, OxyColor fill, OxyColor text) =>
        new() { Title = title, FillColor = fill, TextColor = text, StrokeThickness = 0 };

    private static double Positive(double limit) => limit > 0 ? limit : 1;

    private sealed record PerItem(Mechanism Mechanism, double Sellers, double? Buyers, double Payments);
}
