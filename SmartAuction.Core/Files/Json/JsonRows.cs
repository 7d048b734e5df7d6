using System.Text.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>A JSON list of objects as a table.</summary>
internal static class JsonRows
{
    /// <summary>Null for an empty list, which has no header.</summary>
    public static TableSource? ToSource(JsonElement list, string name, CancellationToken cancellation)
    {
        Origin origin = new(name);
        CellNames names = new(origin);
        int line = 0;
        foreach (JsonElement row in list.EnumerateArray())
        {
            cancellation.ThrowIfCancellationRequested();
            line++;
            if (row.ValueKind != JsonValueKind.Object)
            {
                throw new AuctionException(
                    "InvalidRow",
                    $"{new Place(origin, line)}: {FaultLog.Quote(row.ToString())} is not an object with named columns. "
                    + "If the file went through ConvertTo-Json, give that -Depth 5.");
            }

            foreach ((string header, _) in CellsOf(row))
            {
                names.ColumnOf(header, line);
            }
        }

        return line == 0
            ? null
            : names.ToSource(list.EnumerateArray().Select(
                (row, index) => names.Arrange(CellsOf(row).Select(cell => (cell.Name, ValueOf(cell.Value))), index + 1)));
    }

    private static IEnumerable<(string Name, JsonElement Value)> CellsOf(JsonElement row)
    {
        foreach (JsonProperty cell in row.EnumerateObject())
        {
            if (cell.Value.ValueKind == JsonValueKind.Object && DetailHeaders.HoldsDetails(cell.Name))
            {
                foreach (JsonProperty detail in cell.Value.EnumerateObject())
                {
                    yield return (DetailHeaders.Explicit(cell.Name, detail.Name), detail.Value);
                }
            }
            else
            {
                yield return (cell.Name, cell.Value);
            }
        }
    }

    private static object? ValueOf(JsonElement cell) => cell.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Number => new WrittenNumber(cell.GetRawText()),
        JsonValueKind.Object or JsonValueKind.Array => BrokenCell.Nested(cell.GetRawText()),
        _ => cell.ToString(),
    };
}
