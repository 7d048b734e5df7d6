using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>The markets with known answers that may lie beside the checkout.</summary>
internal static class SharedMarkets
{
    public static string Folder => Path.Combine(Repository.Shared, "markets");

    public static AuctionInstance Read(string name) => MarketFile.Read(Path.Combine(Folder, name));

    public static AuctionInstance Sale(string name) => MarketFile.Read(Path.Combine(Repository.Shared, "sales", name));

    public static AuctionInstance Ebay(int? cap, decimal? budget) => MarketFile.Read(Path.Combine(Repository.Shared, "files", "ebay-bids.csv"), new MarketFileOptions
    {
        Name = budget is null ? $"ebay cap {cap}" : $"ebay cap {cap} budget {budget}",
        Columns = new Dictionary<string, string> { ["Item"] = "auctionid", ["Buyer"] = "bidder", ["Reserve"] = "openbid" },
        OnDuplicate = DuplicateRule.Highest,
        DefaultCap = cap,
        DefaultBudget = budget,
    });

    /// <summary>The rows of expected.csv by column name. An empty cell is not known.</summary>
    public static IEnumerable<Dictionary<string, string>> Expected()
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(Folder, "expected.csv")).Select(line => line.Split(','))];
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary());
    }
}
