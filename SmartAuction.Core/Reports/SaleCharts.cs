using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Reports;

/// <summary>The charts of a sale.</summary>
internal static class SaleCharts
{
    private const double Height = 220;
    private const double BarHeight = 20;
    private const int BarsThatFit = 7;

    public static Chart Revenue(IReadOnlyList<(string Name, AuctionOutcome Outcome)> outcomes, AmountStyle style)
    {
        Chart chart = Bars(
            "What the sale raised",
            "Revenue",
            [.. outcomes.Select(each => (each.Name, (double)each.Outcome.Revenue, style.Amount(each.Outcome.Revenue)))]);
        Stack(chart, "Reserves", outcomes.Select(each => ((double)(each.Outcome.Revenue - each.Outcome.SellerSurplus), Palette.Grey)));
        string above = outcomes[0].Outcome.Payment == PaymentRule.FirstPrice ? "Surplus" : "Paid above them";
        Stack(chart, above, outcomes.Select(each => ((double)each.Outcome.SellerSurplus, Palette.Blue)));
        return chart;
    }

    public static Chart Results(IReadOnlyList<(BidResultKind Result, int Count)> counts)
    {
        Chart chart = Bars(
            "What became of the bids",
            "Number of bids",
            [.. counts.Select(each => (ResultWording.Of(each.Result), (double)each.Count, Wording.Number(each.Count)))]);
        chart.Model.Axes[^1].MinimumMajorStep = 1;
        Stack(chart, null, counts.Select(each => ((double)each.Count, ColourOf(each.Result))));
        return chart;
    }

    private static OxyColor ColourOf(BidResultKind result) => result is BidResultKind.Won or BidResultKind.PartlyWon ? Palette.Blue : Palette.Grey;

    private static Chart Bars(string title, string measure, (string Name, double Length, string Label)[] bars)
    {
        Chart chart = new(title, Height + (BarHeight * Math.Max(0, bars.Length - BarsThatFit)));
        double longest = bars.Max(bar => bar.Length);
        chart.Categories(AxisPosition.Left, null, bars.Select(bar => bar.Name));
        chart.Scale(new LinearAxis { Minimum = 0, Maximum = longest > 0 ? 1.4 * longest : 1 }, AxisPosition.Bottom, measure);
        for (int row = 0; row < bars.Length; row++)
        {
            chart.Model.Annotations.Add(new TextAnnotation
            {
                Text = bars[row].Label,
                TextPosition = new DataPoint(bars[row].Length, row),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Middle,
                Offset = new ScreenVector(5, 0),
                StrokeThickness = 0,
            });
        }

        return chart;
    }

    private static void Stack(Chart chart, string? title, IEnumerable<(double Length, OxyColor Colour)> parts)
    {
        BarSeries series = new() { Title = title, IsStacked = true };
        series.Items.AddRange(parts.Select(part => new BarItem(part.Length) { Color = part.Colour }));
        series.FillColor = series.Items[0].Color;
        chart.Model.Series.Add(series);
    }
}
