using System.Text.Json;
using SmartAuction.Clearing;

namespace SmartAuction.Files.Json;

/// <summary>An amended outcome's close and its rounds of amendments, as JSON.</summary>
internal static class HistoryJson
{
    public static void Write(Utf8JsonWriter json, SaleHistory history, int version, CancellationToken cancellation)
    {
        WriteSale("atClose", history.AtClose);
        json.WriteRows("amendments", history.Rounds, round =>
        {
            json.WriteRows("withdrawn", round.WithdrawnItems, item => json.WriteString("item", item), cancellation);
            json.WriteRows("defaulted", round.DefaultedBuyers, buyer => json.WriteString("buyer", buyer), cancellation);
            if (round.Reoffer is { } reoffer)
            {
                WriteSale("reoffer", reoffer);
            }
        }, cancellation);

        void WriteSale(string name, AuctionOutcome sale)
        {
            json.WriteStartObject(name);
            OutcomeClaims.WriteTotals(json, sale, version);
            OutcomeClaims.WriteRows(json, sale, version, cancellation);
            json.WriteEndObject();
        }
    }

    public static SaleHistory Read(JsonFields root, OutcomeClaims claims) => new(
        claims.Read(root.Object("atClose")),
        [
            .. root.Rows("amendments").Select(round => new AmendmentRound(
                [.. round.Rows("withdrawn").Select(row => row.Text("item"))],
                [.. round.Rows("defaulted").Select(row => row.Text("buyer"))],
                round.Has("reoffer") ? claims.Read(round.Object("reoffer")) : null)),
        ]);
}
