using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>
/// A SHA-256 digest of each thing that an outcome claims. Arithmetic cannot refute every edit, such as a looser bound
/// or a deleted losing bid, so a saved outcome carries these. They cover values and not the file's bytes, so that
/// reformatting does no harm. docs/file-formats.md defines the text that is hashed, and it never changes within a version.
/// </summary>
internal static class OutcomeDigests
{
    public static IEnumerable<(string Part, string Digest)> Of(AuctionOutcome outcome, CancellationToken cancellation) =>
        Parts(outcome).Select(part => (part.Name, Hash(part.Values.Prepend(part.Name), cancellation)));

    private static IEnumerable<(string Name, IEnumerable<object?> Values)> Parts(AuctionOutcome outcome)
    {
        yield return ("market", MarketValues(outcome.Instance));
        yield return ("options", OptionValues(outcome.Options));
        yield return ("mechanism", [outcome.Mechanism]);
        foreach ((string Name, IEnumerable<object?> Values) claim in Claims(outcome, FormatVersion.Of(outcome) == FormatVersion.First))
        {
            yield return claim;
        }

        if (outcome.History is { } history)
        {
            yield return ("atClose", ClaimValues(history.AtClose));
            yield return ("amendments", history.Rounds.SelectMany(RoundValues).Prepend(history.Rounds.Count));
        }
    }

    private static IEnumerable<object?> ClaimValues(AuctionOutcome sale) =>
        Claims(sale, isFirst: false).SelectMany(claim => claim.Values.Prepend(claim.Name));

    private static IEnumerable<object?> RoundValues(AmendmentRound round) => Rows(round.WithdrawnItems, item => [item])
        .Concat(Rows(round.DefaultedBuyers, buyer => [buyer]))
        .Concat(round.Reoffer is null ? [null] : ClaimValues(round.Reoffer));

    private static IEnumerable<(string Name, IEnumerable<object?> Values)> Claims(AuctionOutcome outcome, bool isFirst)
    {
        yield return ("status", Section("paymentsUnproven", !outcome.ArePaymentsProven, []).Prepend(outcome.Status));
        yield return ("trades", TradeValues(outcome.Trades, hasUnits: !isFirst));
        yield return ("tradeCount", [outcome.TradeCount]);
        if (!isFirst)
        {
            yield return ("unitCount", [outcome.UnitCount]);
        }

        yield return ("surplus", [outcome.Surplus]);
        yield return ("revenue", [outcome.Revenue]);
        yield return ("commission", [outcome.Commission]);
        yield return ("bound", [outcome.Bound]);
        yield return ("itemPrices", Rows(outcome.ItemPrices, price => [price.Item, price.Price]));
    }

    private static IEnumerable<object?> OptionValues(ClearingOptions options)
    {
        object?[] values =
            [options.TimeLimitSeconds, options.ThreadCount, options.TieBreakSeed, options.CommissionRate, options.NetReserve ? "true" : "false"];
        return values
            .Concat(Section("tieBreak", options.TieBreak != TieBreakRule.Index, [options.TieBreak]))
            .Concat(Section("stops", options.StopsEarly, [options.GapPercent, options.WorkLimit]))
            .Concat(Section("payment", options.Payment != PaymentRule.FirstPrice, [options.Payment]))
            .Concat(Section("increment", !options.Increment.IsNone, Rows(options.Increment.Bands, band => [band.Key, band.Value])))
            .Concat(Section("premiumRate", options.PremiumRate != 0, [options.PremiumRate]));
    }

    private static IEnumerable<object?> TradeValues(IReadOnlyList<Trade> trades, bool hasUnits) =>
        Rows(trades, trade => [trade.Item, trade.Seller, trade.Buyer, trade.Bid, trade.Reserve, trade.Price, trade.Commission])
            .Concat(Section("units", hasUnits, Rows(trades, trade => [trade.Units, trade.Total])));

    private static IEnumerable<object?> MarketValues(AuctionInstance market)
    {
        MarketData data = market.Data;
        return Rows<GeneratorParameters>(market.Parameters is null ? [] : [market.Parameters], ParameterValues)
            .Prepend(market.Name)
            .Concat(Rows(market.Items, item => [item.Item, item.Seller, item.Reserve]))
            .Concat(Rows(market.Buyers, buyer => [buyer.Buyer, buyer.Budget, buyer.Cap]))
            .Concat(Rows(market.Bids, bid => [bid.Buyer, bid.Item, bid.Bid, bid.Value]))
            .Concat(Section("unitsOffered", data.UnitsOffered is not null, Rows(market.Items, item => [item.UnitsOffered])))
            .Concat(Section("unitsWanted", data.UnitsWanted is not null, Rows(market.Bids, bid => [bid.UnitsWanted])))
            .Concat(Section("bidGroup", data.BidGroup is not null, Rows(market.Bids, bid => [bid.BidGroup, bid.BidGroupCap])))
            .Concat(Section("time", data.BidTime is not null, Rows(market.Bids, bid => [bid.Time])))
            .Concat(Section("currency", data.Currency is not null, [data.Currency]))
            .Concat(Section("details", data.HasDetails, DetailValues(market)));
    }

    private static IEnumerable<object?> DetailValues(AuctionInstance market) => market.Items.Select(item => item.Details)
        .Concat(market.Buyers.Select(buyer => buyer.Details))
        .Concat(market.Sellers.Select(seller => seller.Details))
        .SelectMany(details => Rows(details.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToArray(), entry => [entry.Key, entry.Value]));

    private static object?[] ParameterValues(GeneratorParameters given) =>
    [
        given.ItemCount, given.BuyerRatio, given.BudgetRatio, given.ReserveScale,
        given.MarginScale, given.InterestMean, given.Shading, given.Seed,
    ];

    // What came after version 1 follows under its own name, and only where it is used, so no earlier digest changes.
    private static IEnumerable<object?> Section(string name, bool isUsed, IEnumerable<object?> values) => isUsed ? values.Prepend(name) : [];

    private static IEnumerable<object?> Rows<T>(IReadOnlyList<T> rows, Func<T, object?[]> valuesOf) =>
        rows.SelectMany(valuesOf).Prepend(rows.Count);

    private static string Hash(IEnumerable<object?> values, CancellationToken cancellation)
    {
        using SHA256 hash = SHA256.Create();
        using (StreamWriter text = new(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write), new UTF8Encoding(false), 1 << 16))
        {
            foreach (object? value in values)
            {
                cancellation.ThrowIfCancellationRequested();

                // The length in front keeps "ab", "c" apart from "a", "bc".
                string canonical = Canonical(value);
                text.Write(Encoding.UTF8.GetByteCount(canonical).ToString(CultureInfo.InvariantCulture));
                text.Write(':');
                text.Write(canonical);
            }
        }

        return Convert.ToHexString(hash.Hash!).ToLowerInvariant();
    }

    private static string Canonical(object? value)
    {
        string text = value is DateTime time ? BidTimes.Write(time) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return value is decimal && text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text;
    }
}
