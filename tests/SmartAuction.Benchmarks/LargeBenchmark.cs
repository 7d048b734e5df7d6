using System.Globalization;
using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>PAB on 50,000 items and 1.5 million bids, against its own bound. Each market gets a new shell, so the peak memory is its own.</summary>
internal sealed class LargeBenchmark : IBenchmark
{
    private const string Size = "-ItemCount 50000 -BuyerRatio 3 -InterestMean 10";

    private static readonly string[] Settings =
        ["-BudgetRatio 0.3 -MarginScale 2 -Seed 901", "-BudgetRatio 0.1 -MarginScale 4 -Seed 902", "-BudgetRatio 0.7 -MarginScale 1 -Seed 903"];

    public static IEnumerable<string> Markets => Settings.Select(settings => $"{Size} {settings}");

    public string Name => "Large";

    public bool Run()
    {
        bool met = true;
        Console.WriteLine($"{"Settings",-44} {"Bids",9} {"Status",-14} {"Gap %",8} {"Seconds",7} {"Peak MB",8}");
        foreach (string settings in Settings)
        {
            string[] figures = ChildShell.Run(
                $"{ChildShell.ImportModule}; $ProgressPreference = 'SilentlyContinue'; "
                + $"$o = New-AuctionInstance {Size} {settings} | Invoke-Clearing -TimeLimitSeconds 29.5 3> $null; "
                + "$peak = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB; if (-not ($o | Test-AuctionOutcome)) { exit 1 }; "
                + "\"$($o.Instance.BidCount) $($o.Status) $($o.GapPercent) $($o.Elapsed.TotalSeconds) $peak\"").Split(' ');
            double Figure(int index) => double.Parse(figures[index], CultureInfo.InvariantCulture);
            Console.WriteLine($"{settings,-44} {Figure(0),9:N0} {figures[1],-14} {Figure(2),8:F4} {Figure(3),7:F1} {Figure(4),8:F0}");
            met &= Figure(2) <= 0.01 && Figure(3) <= 30 && Figure(4) < 2048;
        }

        return met;
    }
}
