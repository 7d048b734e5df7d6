using SmartAuction.Clearing;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Benchmarks;

/// <summary>A clearing with all VCG payments, beside clearing the market again without each winner.</summary>
internal sealed class VcgBenchmark : IBenchmark
{
    private const int MarketCount = 12;
    private const double LeastSpeedUp = 10;

    public string Name => "Vcg";

    public bool Run()
    {
        Race.WarmUp();
        Console.WriteLine($"{"Market",-42} {"Winners",7} {"Vcg ms",8} {"Again s",8} {"Ratio",7}");
        double[] ratios = [.. GridBenchmark.Sample().Take(MarketCount).Select(parameters => SpeedUp(MarketGenerator.Generate(parameters)))];
        double mean = Math.Exp(ratios.Average(Math.Log));
        Console.WriteLine($"Geometric mean {mean:F0}x, least {ratios.Min():F0}x.");
        return mean >= LeastSpeedUp;
    }

    private static double SpeedUp(AuctionInstance market)
    {
        AuctionOutcome outcome = ClearingHouse.Clear(market, options: new ClearingOptions { Payment = PaymentRule.Vcg });
        ILookup<string, Trade> won = outcome.Trades.ToLookup(trade => trade.Buyer);
        double seconds = 0;
        foreach ((int buyer, AuctionBuyer winner) in market.Buyers.Index().Where(buyer => won.Contains(buyer.Item.Buyer)))
        {
            int[] caps = [.. market.Data.Cap];
            caps[buyer] = 0;
            AuctionOutcome without = ClearingHouse.Clear(new AuctionInstance(market.Name, market.Data with { Cap = caps }));
            seconds += without.Elapsed.TotalSeconds;

            decimal due = won[winner.Buyer].Sum(trade => trade.Bid) - (outcome.Surplus - without.Surplus);
            if (!outcome.ArePaymentsProven || without.Gap != 0 || due != won[winner.Buyer].Sum(trade => trade.Total))
            {
                throw new InvalidOperationException($"{market.Name}: the payment of {winner.Buyer} is unproven, or is not {due}.");
            }
        }

        double ratio = seconds / outcome.Elapsed.TotalSeconds;
        Console.WriteLine($"{market.Name,-42} {won.Count,7} {outcome.Elapsed.TotalMilliseconds,8:F0} {seconds,8:F1} {ratio,6:F0}x");
        return ratio;
    }
}
