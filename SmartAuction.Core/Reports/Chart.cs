using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace SmartAuction.Reports;

/// <summary>A titled plot in the reports' common look. It is drawn narrow, so that it stays legible when a phone scales it.</summary>
internal sealed class Chart
{
    private const double Width = 440;

    private readonly double _height;

    public Chart(string title, double height = 290)
    {
        Title = title;
        _height = height;
        Model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 14,
            LegendMargin = 2,
            LegendPadding = 4,
        });
    }

    public string Title { get; }

    public PlotModel Model { get; } = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica",
        DefaultFontSize = 12,
        TextColor = Palette.Ink,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(4, 8, 14, 4),
    };

    /// <summary>Adds a numbered axis with grid lines.</summary>
    public T Scale<T>(T axis, AxisPosition position, string title, Func<double, string>? label = null)
        where T : Axis
    {
        axis.LabelFormatter = label ?? Figures.Tick;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        axis.IntervalLength = position is AxisPosition.Bottom ? 60 : 32;
        return Add(axis, position, title);
    }

    /// <summary>Adds an axis whose labels stand at 0, 1, 2 and so on, from the left or the top.</summary>
    public CategoryAxis Categories(AxisPosition position, string? title, IEnumerable<string> labels)
    {
        CategoryAxis axis = new() { GapWidth = 0.5 };
        axis.Labels.AddRange(labels);
        axis.Minimum = -0.5;
        axis.Maximum = axis.Labels.Count - 0.5;
        (axis.StartPosition, axis.EndPosition) = position == AxisPosition.Left ? (1, 0) : (0, 1);
        return Add(axis, position, title);
    }

    /// <summary>Scalable markup for a page. OxyPlot numbers its clip paths from 1 in every chart, so they get the given prefix.</summary>
    public string ToSvg(string idPrefix)
    {
        XElement svg = XElement.Parse(SvgExporter.ExportToString(Model, Width, _height, isDocument: false, new PixelMeasurer()));
        if (Model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The chart '{Title}' could not be drawn.", fault);
        }

        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {Width} {_height}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Title);
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", idPrefix, StringComparison.Ordinal);
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private T Add<T>(T axis, AxisPosition position, string? title)
        where T : Axis
    {
        axis.Position = position;
        axis.Title = title;
        axis.TickStyle = TickStyle.None;
        axis.AxisTitleDistance = 8;
        Model.Axes.Add(axis);
        return axis;
    }

    // OxyPlot measures text in points but draws it in pixels, so without this its labels collide or are cut off.
#pragma warning disable CS0618 // Obsolete for writing PDF, but still the measurer that SvgExporter itself uses.
    private sealed class PixelMeasurer() : PdfRenderContext(1, 1, OxyColors.Undefined)
#pragma warning restore CS0618
    {
        private const double PixelsPerPoint = 96.0 / 72;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, fontFamily, fontSize * PixelsPerPoint, fontWeight);
    }
}
