using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using SmartAuction.Clearing;
using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>The paper's Figures 4 to 7: pooled gains over the first two parameters that vary, with Overall margins.</summary>
internal static class Heatmaps
{
    private const string Overall = "Overall";
    private const int MostColumns = 5;
    private const int MostRows = 8;

    public static Chart[] All(Study study)
    {
        if (study.Varied.Length == 0)
        {
            return [];
        }

        StudyParameter? down = study.Varied.Length == 1 ? null : study.Varied[0];
        StudyParameter across = study.Varied[down is null ? 0 : 1];
        Grid[] grids = [.. study.Regimes.Select(regime => Measure(study, regime, down, across)).Where(grid => grid.Columns.Length > 1)];
        Dictionary<StudyMeasure, HeatScale> scales = study.Measures.ToDictionary(
            measure => measure,
            measure => new HeatScale([.. grids
                .SelectMany(grid => study.Compared.SelectMany(mechanism => grid.Gains(mechanism, measure)))
                .Select(cell => cell.Gain)
                .OfType<double>()]));
        return
        [
            .. from grid in grids
               from mechanism in study.Compared
               from measure in study.Measures
               let cells = grid.Gains(mechanism, measure).ToArray()
               where cells.Any(cell => cell.Gain is not null)
               let title = $"{mechanism} {measure.Name} gain, {grid.Regime.ToLowerInvariant()}"
               select Draw(title, grid, cells, scales[measure], down?.Label, across.Label),
        ];
    }

    private static Grid Measure(Study study, Slice regime, StudyParameter? down, StudyParameter across)
    {
        MetricRow[] placed = [.. regime.Rows.Where(row => across.Of(row) is not null && (down is null || down.Of(row) is not null))];
        Slice[] rows = [.. down?.Bins(placed, MostRows) ?? [], new Slice(Overall, placed)];
        Slice[] columns = [.. across.Bins(placed, MostColumns), new Slice(Overall, placed)];
        return new Grid(
            regime.Label,
            [.. rows.Select(row => row.Label.Replace('\n', ' '))],
            [.. columns.Select(column => column.Label)],
            [.. rows.SelectMany(row => columns.Select(column =>
                study.Compare(row.Rows.Intersect<MetricRow>(column.Rows, ReferenceEqualityComparer.Instance), study.Baseline)))]);
    }

    private static Chart Draw(string title, Grid grid, Cell[] cells, HeatScale scale, string? down, string across)
    {
        Chart chart = new(title, 118 + (grid.Rows.Length * (grid.Rows.Length > 5 ? 30 : 42)));
        chart.Categories(AxisPosition.Left, down, grid.Rows).IsAxisVisible = down is not null;
        chart.Categories(AxisPosition.Bottom, across, grid.Columns);
        chart.Model.Axes.Add(scale.Key());
        foreach ((int row, int column, double? gain) in cells)
        {
            // A wider gap and bold figures set the margins apart.
            bool lastRow = down is not null && row == grid.Rows.Length - 1;
            bool lastColumn = column == grid.Columns.Length - 1;
            chart.Model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = column - (lastColumn ? 0.42 : 0.49),
                MaximumX = column + 0.49,
                MinimumY = row - (lastRow ? 0.35 : 0.48),
                MaximumY = row + 0.48,
                Fill = scale.ColourOf(gain),
                Text = gain switch { null => "n/a", >= 1000 or <= -1000 => Figures.Short(gain.Value) + "%", _ => Figures.Percent(gain.Value) },
                TextColor = OxyColors.Black,
                FontSize = grid.Columns.Length > MostColumns ? 13 : 14,
                FontWeight = lastRow || lastColumn ? FontWeights.Bold : FontWeights.Normal,
            });
        }

        return chart;
    }

    private sealed record Cell(int Row, int Column, double? Gain);

    // The comparisons are in reading order.
    private sealed record Grid(string Regime, string[] Rows, string[] Columns, Dictionary<Mechanism, MechanismComparison>[] Comparisons)
    {
        public IEnumerable<Cell> Gains(Mechanism mechanism, StudyMeasure measure) => Comparisons.Select((cell, place) => new Cell(
            place / Columns.Length,
            place % Columns.Length,
            cell.TryGetValue(mechanism, out MechanismComparison? comparison) ? measure.Of(comparison).PooledGainPercent?.Value : null));
    }
}
