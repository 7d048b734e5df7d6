using System.Text.Json;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>
/// An outcome as JSON, with all that a check needs. Reading loads what the file claims, true or not, and leaves the judging
/// to the verifier.
/// </summary>
internal static class OutcomeJson
{
    private const int NoSuchBid = -1;

    public static void Write(Stream stream, AuctionOutcome outcome, CancellationToken cancellation)
    {
        int version = FormatVersion.Of(outcome);
        JsonFormat.Write(stream, JsonFormat.Outcome, version, json => WriteFields(json, outcome, version, cancellation));
    }

    public static AuctionOutcome Read(JsonElement element, string path, CancellationToken cancellation)
    {
        JsonFields root = new(element, path);
        if (JsonFormat.Identify(root, path) != JsonFormat.Outcome)
        {
            throw new AuctionException("InvalidFile", $"{path} holds a market, not an outcome. Read it with Import-AuctionInstance.");
        }

        int version = JsonFormat.VersionOf(root, path);
        AuctionInstance market = MarketJson.Read(
            root.Object("market"), version, Path.GetFileNameWithoutExtension(path), new MarketFileOptions(), cancellation);
        Trade[] trades = [.. root.Rows("trades").Select(ReadTrade)];
        int[] units = Array.ConvertAll(trades, trade => trade.Units);
        List<string> altered = [];
        AuctionOutcome outcome = new(market, ReadOptions(root.Object("options")))
        {
            Mechanism = root.Choice<Mechanism>("mechanism"),
            Status = root.Choice<ClearingStatus>("status"),
            Trades = Array.AsReadOnly(trades),
            Winners = new Winners(MatchBids(market.Data, trades), units.All(count => count == 1) ? null : units),
            UnitCount = root.Has("unitCount") ? root.Long("unitCount") : trades.Length,
            TradeCount = root.Whole("tradeCount"),
            Surplus = Total(root, "surplus"),
            Revenue = Total(root, "revenue"),
            Commission = Total(root, "commission"),
            Bound = root.Has("bound") ? Total(root, "bound") : null,
            ItemPrices = Array.AsReadOnly([.. root.Rows("itemPrices").Select(row => new ItemPrice(row.Text("item"), Total(row, "price")))]),
            Elapsed = TimeSpan.FromTicks((long)Math.Round(Math.Min(root.Seconds("elapsedSeconds"), int.MaxValue) * TimeSpan.TicksPerSecond)),
            WorkDone = root.Has("workDone") ? root.Long("workDone") : null,
            ArePaymentsProven = !root.Has("arePaymentsProven") || root.Flag("arePaymentsProven"),
            IsFromFile = true,
            AlteredParts = altered,
        };
        JsonFields? digests = root.Has("digests") ? root.Object("digests") : null;
        altered.AddRange(
            from actual in OutcomeDigests.Of(outcome, cancellation)
            where digests?.Has(actual.Part) != true || digests.Text(actual.Part) != actual.Digest
            select actual.Part);
        return outcome;
    }

    private static void WriteFields(Utf8JsonWriter json, AuctionOutcome outcome, int version, CancellationToken cancellation)
    {
        json.WriteString("mechanism", outcome.Mechanism.ToString());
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

        WriteOptions(json, outcome.Options, version);
        json.WriteRows("trades", outcome.Trades, trade => WriteTrade(json, trade, version), cancellation);
        json.WriteRows("itemPrices", outcome.ItemPrices, price =>
        {
            json.WriteString("item", price.Item);
            json.WriteAmount("price", price.Price);
        }, cancellation);
        json.WriteStartObject("market");
        MarketJson.WriteFields(json, outcome.Instance, cancellation);
        json.WriteEndObject();
        json.WriteStartObject("digests");
        foreach ((string part, string digest) in OutcomeDigests.Of(outcome, cancellation))
        {
            json.WriteString(part, digest);
        }

        json.WriteEndObject();
    }

    private static void WriteOptions(Utf8JsonWriter json, ClearingOptions options, int version)
    {
        json.WriteStartObject("options");
        json.WriteNumber("timeLimitSeconds", options.TimeLimitSeconds);
        json.WriteNumber("threadCount", options.ThreadCount);
        json.WriteAmount("tieBreakSeed", options.TieBreakSeed);
        json.WriteAmount("commissionRate", options.CommissionRate);
        json.WriteBoolean("netReserve", options.NetReserve);
        if (version > FormatVersion.First)
        {
            json.WriteString("tieBreak", options.TieBreak.ToString());
            json.WriteNumber("gapPercent", options.GapPercent);
            json.WriteNumber("workLimit", options.WorkLimit);
        }

        if (options.Payment != PaymentRule.FirstPrice)
        {
            json.WriteString("payment", options.Payment.ToString());
        }

        if (!options.Increment.IsNone)
        {
            json.WriteRows("increment", options.Increment.Bands, band =>
            {
                json.WriteAmount("from", band.Key);
                json.WriteAmount("step", band.Value);
            }, CancellationToken.None);
        }

        json.WriteEndObject();
    }

    private static ClearingOptions ReadOptions(JsonFields fields) => new()
    {
        TimeLimitSeconds = fields.Seconds("timeLimitSeconds"),
        ThreadCount = fields.Whole("threadCount"),
        TieBreakSeed = fields.Has("tieBreakSeed") ? fields.Whole("tieBreakSeed") : null,
        TieBreak = fields.Has("tieBreak") ? fields.Choice<TieBreakRule>("tieBreak") : TieBreakRule.Index,
        GapPercent = fields.Has("gapPercent") ? fields.Seconds("gapPercent") : 0,
        WorkLimit = fields.Has("workLimit") ? fields.Long("workLimit") : 0,
        CommissionRate = fields.Number("commissionRate"),
        NetReserve = fields.Flag("netReserve"),
        Payment = fields.Has("payment") ? fields.Choice<PaymentRule>("payment") : PaymentRule.FirstPrice,
        Increment = fields.Has("increment") ? ReadIncrement(fields) : IncrementScale.None,
    };

    private static IncrementScale ReadIncrement(JsonFields options)
    {
        KeyValuePair<decimal, decimal>[] bands =
            [.. options.Rows("increment").Select(band => KeyValuePair.Create(band.Number("from"), band.Number("step")))];
        try
        {
            return new IncrementScale(bands);
        }
        catch (AuctionException fault)
        {
            throw new AuctionException("InvalidFile", $"{options.PlaceOf("increment")}: {fault.Message}", fault);
        }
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
