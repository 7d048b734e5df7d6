using System.Text.Json;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>What a sale claims, as JSON: its status, totals, trades and proof. An amended outcome also has those of its close and re-offers.</summary>
internal sealed class OutcomeClaims(AuctionInstance market, ClearingOptions options, Mechanism mechanism)
{
    private const int NoSuchBid = -1;

    public static void WriteTotals(Utf8JsonWriter json, AuctionOutcome outcome, int version)
    {
        json.WriteString("status", outcome.Status.ToString());
        json.WriteNumber("tradeCount", outcome.TradeCount);
        if (version > FormatVersion.First)
        {
            json.WriteAmount("unitCount", outcome.UnitCount);
        }

        json.WriteAmount("surplus", outcome.Surplus);
        json.WriteAmount("revenue", outcome.Revenue);
        json.WriteAmount("commission", outcome.Commission);
        json.WriteAmount("bound", outcome.Bound);
        json.WriteAmount("elapsedSeconds", (decimal)outcome.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        if (outcome.WorkDone is long work)
        {
            json.WriteNumber("workDone", work);
        }

        if (outcome.Payment == PaymentRule.Vcg)
        {
            json.WriteBoolean("arePaymentsProven", outcome.ArePaymentsProven);
        }
    }

    public static void WriteRows(Utf8JsonWriter json, AuctionOutcome outcome, int version, CancellationToken cancellation)
    {
        json.WriteRows("trades", outcome.Trades, trade => WriteTrade(json, trade, version), cancellation);
        json.WriteRows("itemPrices", outcome.ItemPrices, price =>
        {
            json.WriteString("item", price.Item);
            json.WriteAmount("price", price.Price);
        }, cancellation);
    }

    public AuctionOutcome Read(JsonFields root, IReadOnlyList<string>? altered = null, SaleHistory? history = null)
    {
        Trade[] trades = [.. root.Rows("trades").Select(ReadTrade)];
        int[] units = Array.ConvertAll(trades, trade => trade.Units);
        return new AuctionOutcome(market, options)
        {
            Mechanism = mechanism,
            Status = root.Choice<ClearingStatus>("status"),
            Trades = trades,
            Winners = new Winners(MatchBids(market.Data, trades), units.All(count => count == 1) ? null : units),
            UnitCount = root.Has("unitCount") ? root.Long("unitCount") : trades.Length,
            TradeCount = root.Whole("tradeCount"),
            Surplus = Total(root, "surplus"),
            Revenue = Total(root, "revenue"),
            Commission = Total(root, "commission"),
            Bound = root.Has("bound") ? Total(root, "bound") : null,
            ItemPrices = [.. root.Rows("itemPrices").Select(row => new ItemPrice(row.Text("item"), Total(row, "price")))],
            Elapsed = TimeSpan.FromTicks((long)Math.Round(Math.Min(root.Seconds("elapsedSeconds"), int.MaxValue) * TimeSpan.TicksPerSecond)),
            WorkDone = root.Has("workDone") ? root.Long("workDone") : null,
            ArePaymentsProven = !root.Has("arePaymentsProven") || root.Flag("arePaymentsProven"),
            IsFromFile = true,
            AlteredParts = altered ?? [],
            History = history,
        };
    }

    private static void WriteTrade(Utf8JsonWriter json, Trade trade, int version)
    {
        json.WriteString("item", trade.Item);
        json.WriteString("seller", trade.Seller);
        json.WriteString("buyer", trade.Buyer);
        json.WriteAmount("bid", trade.Bid);
        json.WriteAmount("reserve", trade.Reserve);
        json.WriteAmount("price", trade.Price);
        json.WriteAmount("commission", trade.Commission);
        if (version > FormatVersion.First)
        {
            json.WriteNumber("units", trade.Units);
            json.WriteAmount("total", trade.Total);
        }
    }

    private static Trade ReadTrade(JsonFields row) => new()
    {
        Item = row.Text("item"),
        Seller = row.Text("seller"),
        Buyer = row.Text("buyer"),
        Bid = Total(row, "bid"),
        Reserve = Total(row, "reserve"),
        Price = Total(row, "price"),
        Units = row.Has("units") ? row.Whole("units") : 1,
        Total = Total(row, row.Has("total") ? "total" : "price"),
        Commission = Total(row, "commission"),
    };

    // No market adds up to more than this, and claims within it can be subtracted from each other without overflow.
    private static decimal Total(JsonFields fields, string name) =>
        fields.Number(name) is var amount && Math.Abs(amount) <= 1000m * Money.MaxUnits * MarketData.MaxRows
            ? amount
            : throw new AuctionException("LimitExceeded", $"{fields.PlaceOf(name)} is larger than any market allows.");

    private static int[] MatchBids(MarketData market, Trade[] trades)
    {
        Dictionary<(string Item, string Buyer), int> bidOf = [];
        Array.ForEach(trades, trade => bidOf[(trade.Item, trade.Buyer)] = NoSuchBid);
        for (int bid = 0; bid < market.BidCount; bid++)
        {
            (string, string) pair = (market.ItemIds[market.BidItem[bid]], market.BuyerIds[market.BidBuyer[bid]]);
            if (bidOf.ContainsKey(pair))
            {
                bidOf[pair] = bid;
            }
        }

        return Array.ConvertAll(trades, trade => bidOf[(trade.Item, trade.Buyer)]);
    }
}
