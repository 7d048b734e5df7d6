using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>A parameter of the generator that can be a chart's axis.</summary>
internal sealed record StudyParameter(string Label, Func<MetricRow, decimal?> Of)
{
    public static StudyParameter ItemCount { get; } = new("Number of items", row => row.ItemCount);

    /// <summary>The paper's heatmap axes come first, since the heatmaps take the first two that vary.</summary>
    public static IReadOnlyList<StudyParameter> All { get; } =
    [
        new("Reserve scale", row => row.ReserveScale),
        new("Budget ratio", row => row.BudgetRatio),
        new("Margin scale", row => row.MarginScale),
        new("Mean bids per buyer", row => row.InterestMean),
        new("Buyers per item", row => row.BuyerRatio),
        new("Shading", row => row.Shading),
        ItemCount,
    ];

    public decimal[] Levels(IEnumerable<MetricRow> rows) => [.. rows.Select(Of).OfType<decimal>().Distinct().Order()];

    /// <summary>The rows at each level, rising. Rows without the parameter are left out.</summary>
    public IEnumerable<(decimal Level, MetricRow[] Rows)> Split(IEnumerable<MetricRow> rows) =>
        rows.Where(row => Of(row) is not null)
            .GroupBy(row => Of(row)!.Value)
            .OrderBy(level => level.Key)
            .Select(level => (level.Key, level.ToArray()));

    /// <summary>As <see cref="Split"/>, but joins neighbouring levels until there are few enough.</summary>
    public Slice[] Bins(MetricRow[] rows, int most) =>
        [.. Split(rows).Chunk(Math.Max(1, (Levels(rows).Length + most - 1) / most)).Select(bin => new Slice(
            MetricColumns.Text(bin[0].Level) + (bin.Length == 1 ? "" : $" to\n{MetricColumns.Text(bin[^1].Level)}"),
            [.. bin.SelectMany(level => level.Rows)]))];
}
