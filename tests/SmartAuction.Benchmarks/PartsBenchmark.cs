using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>PAB on a million bids made of unrelated tiny markets, beside clearing each of them alone.</summary>
internal sealed class PartsBenchmark : IBenchmark
{
    private const double MostSeconds = 15;

    public string Name => "Parts";

    public bool Run()
    {
        AuctionInstance[] parts = [.. Enumerable.Range(1, 50_000).Select(SaleShape.Raffle.Draw)];
        Race.WarmUp();
        AuctionOutcome whole = ClearingHouse.Clear(Rewritten.SideBySide(parts));
        (decimal Surplus, double Seconds)[] alone = [.. parts.Select(part => ClearingHouse.Clear(part)).Select(one => (one.Surplus, one.Elapsed.TotalSeconds))];
        if (!OutcomeVerifier.Verify(whole).IsValid || (whole.Status == ClearingStatus.Optimal && whole.Surplus != alone.Sum(one => one.Surplus)))
        {
            throw new InvalidOperationException("The whole market and its parts disagree.");
        }

        Console.WriteLine(
            $"{whole.Instance.BidCount:N0} bids: {whole.Status} in {whole.Elapsed.TotalSeconds:F1} s; one by one {alone.Sum(one => one.Seconds):F1} s");
        return whole.Status == ClearingStatus.Optimal && whole.Elapsed.TotalSeconds <= MostSeconds;
    }
}
