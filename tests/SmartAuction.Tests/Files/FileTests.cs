using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using SmartAuction.Baselines;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>A scratch folder for each test, and markets as text that is easy to compare.</summary>
public abstract class FileTests : IDisposable
{
    protected static string EstateSale => Path.Combine(Repository.Root, "examples", "estate-sale");

    protected static string WineSale => Path.Combine(Repository.Root, "examples", "wine-sale");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("smartauction-").FullName;

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) => Path.Combine(Repository.Root, "tests", "Fixtures", name);

    /// <summary>"item/seller/reserve … | buyer/budget/cap … | buyer/item/bid[/value] …", without trailing zeros.</summary>
    protected static string Show(AuctionInstance market) => string.Join(
        " | ",
        string.Join(' ', market.Items.Select(item => $"{item.Item}/{item.Seller}/{Show(item.Reserve)}")),
        string.Join(' ', market.Buyers.Select(buyer => $"{buyer.Buyer}/{Show(buyer.Budget)}/{Show(buyer.Cap)}")),
        string.Join(' ', market.Bids.Select(bid => $"{bid.Buyer}/{bid.Item}/{Show(bid.Bid)}{(bid.Value is null ? "" : "/" + Show(bid.Value))}")));

    protected static string Show(decimal? amount) => amount?.ToString("0.#########", CultureInfo.InvariantCulture) ?? "";

    protected static AuctionException Refused(string errorId, Action action, params string[] mentions)
    {
        AuctionException fault = Assert.ThrowsAny<AuctionException>(action);
        Assert.True(fault.ErrorId == errorId, $"{fault.ErrorId}: {fault.Message}");
        Assert.All(mentions, mention => Assert.Contains(mention, fault.Message, StringComparison.Ordinal));
        return fault;
    }

    protected static MarketFileOptions Naming(params (string Field, string Header)[] columns) => new() { Columns = columns.ToDictionary() };

    /// <summary>"buyer/item/bid …".</summary>
    protected static string Bids(AuctionInstance market) => Show(market).Split(" | ")[2];

    /// <summary>There is one warning for each text, in this order. They are then forgotten.</summary>
    protected void AssertWarnings(params string[] mentions)
    {
        Assert.True(Warnings.Count == mentions.Length, $"The warnings are: {string.Join('\n', Warnings)}");
        Assert.All(mentions.Zip(Warnings), pair => Assert.True(pair.Second.Contains(pair.First, StringComparison.Ordinal), pair.Second));
        Warnings.Clear();
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }

    /// <summary>A copy of a JSON file with another value in a field such as trades/0/buyer.</summary>
    protected string Alter(string path, string field, string value)
    {
        JsonNode root = JsonNode.Parse(File.ReadAllText(path))!;
        string[] steps = field.Split('/');
        JsonNode parent = steps[..^1].Aggregate(root, (node, step) => (int.TryParse(step, out int index) ? node[index] : node[step])!);
        parent[steps[^1]] = JsonNode.Parse(value);
        return Save("altered.json", root.ToJsonString());
    }

    protected AuctionInstance Read(string path, MarketFileOptions? options = null) =>
        MarketFile.Read(path, (options ?? new()) with { OnWarning = Warnings.Add });

    protected AuctionInstance ReadText(string text, MarketFileOptions? options = null) => Read(Save("sale.csv", text), options);
}
