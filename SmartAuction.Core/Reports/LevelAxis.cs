using OxyPlot.Axes;

namespace SmartAuction.Reports;

/// <summary>An axis from 0 to 1 on which a parameter's levels stand to scale, with ticks at those levels and nowhere else.</summary>
internal sealed class LevelAxis : LinearAxis
{
    private const double Margin = 0.08;

    // As shares of the axis.
    private const double CrowdedGap = 0.1;
    private const double CharacterWidth = 0.022;

    private readonly double[] _levels;

    public LevelAxis(IEnumerable<double> levels)
    {
        _levels = [.. levels.Distinct().Order()];
        Minimum = -Margin;
        Maximum = 1 + Margin;

        // Levels such as 100, 1000 and 10000 would crowd at the left of a linear axis.
        double linearGap = SmallestGap(level => level);
        IsLogScale = _levels[0] > 0 && linearGap < CrowdedGap && SmallestGap(Math.Log) > 2 * linearGap;
    }

    public bool IsLogScale { get; }

    /// <summary>The distance between the two nearest levels.</summary>
    public double Room => SmallestGap(Scaled);

    public double PlaceOf(double level) => PlaceOf(level, Scaled);

    public string LabelAt(double place) => Figures.Tick(_levels.MinBy(level => Math.Abs(PlaceOf(level) - place)));

    public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        // A level whose label would touch the one before it goes without.
        List<double> places = [];
        double taken = double.NegativeInfinity;
        foreach (double level in _levels)
        {
            double halfWidth = (Figures.Tick(level).Length + 0.5) * CharacterWidth / 2;
            if (PlaceOf(level) - halfWidth >= taken)
            {
                places.Add(PlaceOf(level));
                taken = places[^1] + halfWidth;
            }
        }

        majorLabelValues = places;
        majorTickValues = places;
        minorTickValues = [];
    }

    private double Scaled(double level) => IsLogScale ? Math.Log(level) : level;

    private double PlaceOf(double level, Func<double, double> scale) =>
        scale(_levels[^1]) - scale(_levels[0]) is > 0 and double span ? (scale(level) - scale(_levels[0])) / span : 0.5;

    private double SmallestGap(Func<double, double> scale) =>
        _levels.Zip(_levels.Skip(1), (lower, upper) => PlaceOf(upper, scale) - PlaceOf(lower, scale)).DefaultIfEmpty(1).Min();
}
