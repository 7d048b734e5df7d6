using OxyPlot;
using OxyPlot.Axes;

namespace SmartAuction.Reports;

/// <summary>The colours of one measure's heatmaps, and their key. Every shade is light enough for dark text.</summary>
internal sealed class HeatScale
{
    private const int KeyShades = 40;

    private static readonly OxyColor NoGain = OxyColor.Parse("#F4F8FB");
    private static readonly OxyColor MostGain = OxyColor.Parse("#4FA8DE");

    private readonly double _least;
    private readonly double _most;

    // Where every cell is a gain, the scale starts a little under the least, so that the differences show.
    public HeatScale(double[] gains)
    {
        double least = gains.DefaultIfEmpty().Min();
        double most = Math.Max(0, gains.DefaultIfEmpty().Max());
        _least = least > 0 ? 0.8 * least : least;
        _most = most > _least ? most : 1;
    }

    public OxyColor ColourOf(double? gain)
    {
        double palest = Math.Max(0, _least);
        double share = (gain - palest) / (Math.Max(_most, -_least) - palest) ?? 0;
        return OxyColor.Interpolate(NoGain, share < 0 ? Palette.Orange : MostGain, Math.Abs(share));
    }

    public LinearColorAxis Key() => new()
    {
        Minimum = _least,
        Maximum = _most,
        Palette = new OxyPalette(Enumerable.Range(0, KeyShades).Select(shade => ColourOf(_least + ((shade + 0.5) / KeyShades * (_most - _least))))),
        Position = AxisPosition.Top,
        LabelFormatter = gain => Figures.Tick(gain) + "%",
        IntervalLength = 55,
        TickStyle = TickStyle.Outside,
        TicklineColor = Palette.Grey,
        MinorTickSize = 0,
        MajorTickSize = 12,
        AxisDistance = 6,
    };
}
