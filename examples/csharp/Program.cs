// Clears a market with the library alone: dotnet run --project examples/csharp -- examples/estate-sale
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

AuctionInstance market = MarketFile.Read(args.FirstOrDefault("examples/estate-sale"));
AuctionOutcome outcome = ClearingHouse.Clear(market, Mechanism.PAB, new ClearingOptions { TimeLimitSeconds = 10 });

Console.WriteLine($"{outcome.Status}: surplus {outcome.Surplus}, revenue {outcome.Revenue}");
foreach (Trade trade in outcome.Trades)
{
    Console.WriteLine($"{trade.Item} goes to {trade.Buyer} for {trade.Price}");
}
