using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads a table that has a row of details for each seller.</summary>
internal sealed class SellerReader(ColumnMap columns, MarketReading reading, NumberStyle style)
    : TableReader(columns, ColumnRoles.OfList(columns), reading, style)
{
    private readonly Tally _unnamed = new();

    protected override void ReadRow(Place place)
    {
        ReadOnlySpan<byte> seller = Id(Columns.Sets[0][Field.Seller]);
        if (seller.IsEmpty)
        {
            _unnamed.Add(place.ToString());
        }
        else
        {
            Details.Read(Field.Seller, Builder.Sellers.Listed(seller, place), place);
        }
    }

    protected override void End() =>
        _unnamed.Report(Builder.Warnings, "Rows name no seller, and were left out", "Fill it in, or delete the row.");
}
