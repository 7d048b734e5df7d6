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
        OutcomeClaims claims = new(market, ReadOptions(root.Object("options")), root.Choice<Mechanism>("mechanism"));
        List<string> altered = [];
        AuctionOutcome outcome = claims.Read(root, altered, root.Has("amendments") ? HistoryJson.Read(root, claims) : null);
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
        OutcomeClaims.WriteTotals(json, outcome, version);
        WriteOptions(json, outcome.Options, version);
        OutcomeClaims.WriteRows(json, outcome, version, cancellation);
        if (outcome.History is { } history)
        {
            HistoryJson.Write(json, history, version, cancellation);
        }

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

        if (options.PremiumRate != 0)
        {
            json.WriteAmount("premiumRate", options.PremiumRate);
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
        PremiumRate = fields.Has("premiumRate") ? fields.Number("premiumRate") : 0,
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
}
