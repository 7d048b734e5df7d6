using System.Text;
using CsvHelper;
using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>Writes a table as UTF-8 with commas and decimal points, under any culture.</summary>
internal static class CsvOutput
{
    /// <summary>Excel needs a byte-order mark to read accents, and some other programs trip on one, so it is written only where needed.</summary>
    public static bool NeedsMark(MarketData market) =>
        Array.Exists(
            [market.ItemIds, market.BuyerIds, market.SellerIds, market.GroupIds],
            ids => Enumerable.Range(0, ids.Count).Any(index => !Ascii.IsValid(ids[index])));

    /// <summary>The same, for tables that also hold the market's currency and details.</summary>
    public static bool NeedsMarkWithDetails(MarketData market) => NeedsMark(market) || market.ItemDetails.Columns
        .Concat(market.BuyerDetails.Columns)
        .Concat(market.SellerDetails.Columns)
        .SelectMany(column => column.Texts.Append(column.Header))
        .Append(market.Currency)
        .Any(text => !Ascii.IsValid(text));

    public static void Write(Stream stream, OutputTable table, bool byteOrderMark, CancellationToken cancellation)
    {
        using CsvWriter csv = CsvWriter.Create(stream, new CsvWriterOptions { WriteByteOrderMark = byteOrderMark }, leaveOpen: true);
        foreach (object?[] row in table.Rows.Prepend([.. table.Headers]))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (object? cell in row)
            {
                csv.WriteField(cell switch
                {
                    string text => FormulaGuard.Add(text),

                    // A fourth place keeps 1.250 from looking like thousands.
                    decimal { Scale: 3 } amount => amount + 0.0000m,
                    _ => cell,
                });
            }

            csv.EndRecord();
        }
    }
}
