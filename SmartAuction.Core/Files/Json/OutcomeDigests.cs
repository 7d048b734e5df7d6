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

    private static (string Name, IEnumerable<object?> Values)[] Parts(AuctionOutcome outcome)
    {
        ClearingOptions options = outcome.Options;
        return
        [
            ("market", MarketValues(outcome.Instance)),
            ("options", [options.TimeLimitSeconds, options.ThreadCount, options.TieBreakSeed, options.CommissionRate, options.NetReserve ? "true" : "false"]),
            ("mechanism", [outcome.Mechanism]),
            ("status", [outcome.Status]),
            ("trades", Rows(outcome.Trades, trade => [trade.Item, trade.Seller, trade.Buyer, trade.Bid, trade.Reserve, trade.Price, trade.Commission])),
            ("tradeCount", [outcome.TradeCount]),
            ("surplus", [outcome.Surplus]),
            ("revenue", [outcome.Revenue]),
            ("commission", [outcome.Commission]),
            ("bound", [outcome.Bound]),
            ("itemPrices", Rows(outcome.ItemPrices, price => [price.Item, price.Price])),
        ];
    }

    private static IEnumerable<object?> MarketValues(AuctionInstance market) =>
        Rows<GeneratorParameters>(
                market.Parameters is null ? [] : [market.Parameters],
                given => [given.ItemCount, given.BuyerRatio, given.BudgetRatio, given.ReserveScale, given.MarginScale, given.InterestMean, given.Shading, given.Seed])
            .Prepend(market.Name)
            .Concat(Rows(market.Items, item => [item.Item, item.Seller, item.Reserve]))
            .Concat(Rows(market.Buyers, buyer => [buyer.Buyer, buyer.Budget, buyer.Cap]))
            .Concat(Rows(market.Bids, bid => [bid.Buyer, bid.Item, bid.Bid, bid.Value]));

    private static IEnumerable<object?> Rows<T>(IReadOnlyList<T> rows, Func<T, object?[]> valuesOf) => rows.SelectMany(valuesOf).Prepend(rows.Count);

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
        string text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return value is decimal && text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text;
    }
}
