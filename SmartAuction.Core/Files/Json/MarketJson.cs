using System.Text.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>A market as JSON, with nothing lost: its name, its generator's parameters and its tables.</summary>
internal static class MarketJson
{
    private static readonly string[] KnownFields =
        ["format", "formatVersion", "name", "currency", "parameters", "items", "buyers", "sellers", "bids"];

    public static void Write(Stream stream, AuctionInstance market, CancellationToken cancellation) =>
        JsonFormat.Write(stream, JsonFormat.Market, FormatVersion.Of(market.Data), json => WriteFields(json, market, cancellation));

    public static void WriteFields(Utf8JsonWriter json, AuctionInstance market, CancellationToken cancellation)
    {
        json.WriteString("name", market.Name);
        if (market.Currency is not null)
        {
            json.WriteString("currency", market.Currency);
        }

        WriteParameters(json, market.Parameters);
        json.WriteRows("items", market.Items, item =>
        {
            json.WriteString("item", item.Item);
            json.WriteString("seller", item.Seller);
            json.WriteAmount("reserve", item.Reserve);
            if (market.Data.UnitsOffered is not null)
            {
                json.WriteNumber("unitsOffered", item.UnitsOffered);
            }

            WriteDetails(json, item.Details);
        }, cancellation);
        json.WriteRows("buyers", market.Buyers, buyer =>
        {
            json.WriteString("buyer", buyer.Buyer);
            json.WriteAmount("budget", buyer.Budget);
            json.WriteAmount("cap", buyer.Cap);
            WriteDetails(json, buyer.Details);
        }, cancellation);
        if (!market.Data.SellerDetails.IsEmpty)
        {
            json.WriteRows("sellers", market.Sellers.Where(seller => seller.Details.Count > 0), seller =>
            {
                json.WriteString("seller", seller.Seller);
                WriteDetails(json, seller.Details);
            }, cancellation);
        }

        json.WriteRows("bids", market.Bids, bid => WriteBid(json, bid, market.Data), cancellation);
    }

    /// <summary>Reads a saved market, the market inside a saved outcome, or a plain list of rows.</summary>
    public static AuctionInstance ReadFile(InputFile file, string name, MarketFileOptions options, CancellationToken cancellation)
    {
        return options.Header is null
            ? JsonFormat.Read(file, options, ReadRoot, cancellation)
            : throw new AuctionException("InvalidOption", $"{file.Path} names its own columns, so -Header does not apply. Use -Column.");

        AuctionInstance ReadRoot(JsonElement element)
        {
            if (element.ValueKind == JsonValueKind.Array)
            {
                MarketTables tables = new(JsonRows.ToSource(element, file.Path, cancellation));
                if (tables.Bids is null)
                {
                    options.OnWarning?.Invoke($"{file.Path} is an empty list, so the market has no bids.");
                }

                return new AuctionInstance(name, tables.Read(options, cancellation));
            }

            JsonFields root = new(element, file.Path);
            JsonFields market = JsonFormat.Identify(root, file.Path) == JsonFormat.Outcome ? root.Object("market") : root;
            return Read(market, JsonFormat.VersionOf(root, file.Path), name, options, cancellation);
        }
    }

    public static AuctionInstance Read(
        JsonFields market, int version, string fallbackName, MarketFileOptions options, CancellationToken cancellation)
    {
        // A mistyped "buyers" would otherwise drop every budget.
        IEnumerable<string> unread =
            from name in market.Names.Except(KnownFields, StringComparer.OrdinalIgnoreCase)
            where !HeaderNames.IsDescriptive(name) && !Wildcards.Dismisses(options.IgnoreTables, name)
            select MarketTables.NotRead(
                market.PlaceOf(FaultLog.Quote(name)), name, "The tables of a market are items, buyers, sellers and bids.");

        TableSource? Table(string name) => JsonRows.ToSource(market.Array(name), market.PlaceOf(name), cancellation) is { } source
            ? source with { IsSaved = version > FormatVersion.First }
            : null;

        MarketTables tables = new(Table("bids"), market.Has("items") ? Table("items") : null, market.Has("buyers") ? Table("buyers") : null)
        {
            Sellers = market.Has("sellers") ? Table("sellers") : null,
            Unread = [.. unread],
        };
        string? currency = options.Currency ?? (market.Has("currency") ? market.Text("currency") : null);
        MarketData data = tables.Read(options with { Layout = TableLayout.Rows, Currency = currency }, cancellation);
        return new AuctionInstance(
            options.Name ?? (market.Has("name") ? market.Text("name") : fallbackName),
            data,
            market.Has("parameters") ? ReadParameters(market.Object("parameters")) : null);
    }

    private static void WriteDetails(Utf8JsonWriter json, AuctionDetails details)
    {
        if (details.Count == 0)
        {
            return;
        }

        json.WriteStartObject("details");
        foreach ((string header, string text) in details)
        {
            json.WriteString(header, text);
        }

        json.WriteEndObject();
    }

    private static void WriteBid(Utf8JsonWriter json, AuctionBid bid, MarketData market)
    {
        json.WriteString("buyer", bid.Buyer);
        json.WriteString("item", bid.Item);
        json.WriteAmount("bid", bid.Bid);
        if (bid.Value is not null)
        {
            json.WriteAmount("value", bid.Value);
        }

        if (market.UnitsWanted is not null)
        {
            json.WriteNumber("unitsWanted", bid.UnitsWanted);
        }

        if (bid.BidGroup is not null)
        {
            json.WriteString("bidGroup", bid.BidGroup);
            json.WriteAmount("bidGroupCap", bid.BidGroupCap);
        }

        if (bid.Time is { } time)
        {
            json.WriteString("time", BidTimes.Write(time));
        }
    }

    private static void WriteParameters(Utf8JsonWriter json, GeneratorParameters? parameters)
    {
        if (parameters is null)
        {
            json.WriteNull("parameters");
            return;
        }

        json.WriteStartObject("parameters");
        json.WriteNumber("itemCount", parameters.ItemCount);
        json.WriteAmount("buyerRatio", parameters.BuyerRatio);
        json.WriteAmount("budgetRatio", parameters.BudgetRatio);
        json.WriteAmount("reserveScale", parameters.ReserveScale);
        json.WriteAmount("marginScale", parameters.MarginScale);
        json.WriteAmount("interestMean", parameters.InterestMean);
        json.WriteAmount("shading", parameters.Shading);
        json.WriteNumber("seed", parameters.Seed);
        json.WriteEndObject();
    }

    private static GeneratorParameters ReadParameters(JsonFields fields) => new()
    {
        ItemCount = fields.Whole("itemCount"),
        BuyerRatio = fields.Number("buyerRatio"),
        BudgetRatio = fields.Number("budgetRatio"),
        ReserveScale = fields.Number("reserveScale"),
        MarginScale = fields.Number("marginScale"),
        InterestMean = fields.Number("interestMean"),
        Shading = fields.Number("shading"),
        Seed = fields.Whole("seed"),
    };
}
