using System.Diagnostics;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>Reports progress, and estimates the time left from the cost that this run has got through.</summary>
internal sealed class StudyClock
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private readonly IProgress<ExperimentProgress>? _progress;
    private readonly int _rowCount;
    private TimeSpan _due;
    private int _rowsDone;
    private double _costDone;
    private double _costLeft;

    public StudyClock(StudyPlan plan, IProgress<ExperimentProgress>? progress)
    {
        _progress = progress;
        _rowsDone = _rowCount = plan.RowCount;
        for (int position = 0; position < plan.MarketCount; position++)
        {
            (GeneratorParameters market, Mechanism[] owed) = plan.WorkAt(position);
            _rowsDone -= owed.Length;
            _costLeft += owed.Sum(mechanism => CostOf(market, mechanism));
        }

        ReportIfDue();
    }

    public void Count(MetricRow row)
    {
        double cost = CostOf(StudyPlan.ParametersOf(row)!, row.Mechanism);
        _rowsDone++;
        _costDone += cost;
        _costLeft -= cost;
    }

    public void ReportIfDue()
    {
        TimeSpan now = _elapsed.Elapsed;
        if (now >= _due)
        {
            _due = now + Interval;
            double seconds = Math.Min(now.TotalSeconds * _costLeft / _costDone, int.MaxValue);
            _progress?.Report(new ExperimentProgress(_rowsDone, _rowCount, _costDone > 0 ? TimeSpan.FromSeconds(Math.Max(0, seconds)) : null));
        }
    }

    // PAB takes far longer than a greedy rule, which matters while only the first market's greedy rows are in.
    private static double CostOf(GeneratorParameters market, Mechanism mechanism) => StudyPlan.CostOf(market) * (mechanism == Mechanism.PAB ? 20.0 : 1.0);
}
