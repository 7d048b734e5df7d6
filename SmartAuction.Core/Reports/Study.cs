using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Metric rows, and the views that they can support: which regimes, mechanisms, measures and parameters they have.</summary>
internal sealed class Study
{
    // With more, shading is a parameter like any other, and the tables stay narrow.
    private const int MostRegimes = 4;

    private readonly CancellationToken _cancellation;

    public Study(MetricRow[] rows, CancellationToken cancellation)
    {
        if (rows.Length == 0)
        {
            throw NothingToReport();
        }

        if (MetricColumns.MixedTerms(rows) is [string term, ..])
        {
            throw new AuctionException(
                "MixedPayments",
                $"The rows differ in {term}, and a report would pool them. Pick the rows of one {term} with Where-Object for each report.");
        }

        _cancellation = cancellation;
        Rows = [.. rows.OrderBy(row => row.Market, StringComparer.Ordinal).ThenBy(row => row.Mechanism)];
        Mechanisms = [.. rows.Select(row => row.Mechanism).Distinct().OrderDescending().OrderBy(each => each != Mechanism.ParallelFP)];
        IGrouping<decimal?, MetricRow>[] byShading = [.. Rows.GroupBy(row => row.Shading).OrderByDescending(group => group.Key)];
        Regimes = byShading.Length > MostRegimes || byShading is [{ Key: null }]
            ? [new Slice("All markets", Rows)]
            : [.. byShading.Select(group => new Slice(RegimeName(group.Key), [.. group]))];
        Varied = [.. StudyParameter.All.Where(parameter => Regimes.Any(regime => parameter.Levels(regime.Rows).Length > 1))];
        StudyMeasure value = rows.Any(row => row.Welfare is not null) ? StudyMeasure.Welfare : StudyMeasure.SellerSurplus;
        Measures = [value, StudyMeasure.Revenue];
    }

    /// <summary>In a fixed order, so that the report does not depend on the order in which they came.</summary>
    public MetricRow[] Rows { get; }

    /// <summary>From ParallelFP to PAB.</summary>
    public Mechanism[] Mechanisms { get; }

    public Mechanism Baseline => Mechanisms[0];

    public Mechanism[] Compared => Mechanisms[1..];

    /// <summary>The bidding regimes, truthful first.</summary>
    public Slice[] Regimes { get; }

    /// <summary>The parameters that vary within a regime.</summary>
    public StudyParameter[] Varied { get; }

    /// <summary>Welfare, or seller surplus where no values are known; then revenue.</summary>
    public StudyMeasure[] Measures { get; }

    public static AuctionException NothingToReport() =>
        new("NothingToReport", "There is nothing to report on. "
            + "Give an outcome from Invoke-Clearing, or rows from Measure-AuctionOutcome or Invoke-AuctionExperiment.");

    public IReadOnlyList<MechanismSummary> Summarize(IEnumerable<MetricRow> rows)
    {
        _cancellation.ThrowIfCancellationRequested();
        return MetricStatistics.Summarize(rows);
    }

    public Dictionary<Mechanism, MechanismComparison> Compare(IEnumerable<MetricRow> rows, Mechanism baseline)
    {
        _cancellation.ThrowIfCancellationRequested();
        return MetricStatistics.Compare(rows, baseline).ToDictionary(comparison => comparison.Mechanism);
    }

    private static string RegimeName(decimal? shading) => shading switch
    {
        null => "Given bids",
        1 => "Truthful bidding",
        _ => $"Shading {MetricColumns.Text(shading)}",
    };
}
