namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// The least reserves and units that an allocation must sell, for the tie-breaks. They limit what stays unsold as a
/// budget and a cap limit a bidder, so the search treats the unsold units as one more bidder's bundle.
/// </summary>
/// <param name="UnsoldReserves">The most that the reserves of the unsold units may add up to.</param>
/// <param name="UnsoldUnits">The most units that may stay unsold.</param>
internal sealed record Floors(Int128 UnsoldReserves, long UnsoldUnits)
{
    public static Floors For(BidBook book, Int128 leastReserves, long leastUnits)
    {
        Int128 reserves = 0;
        long units = 0;
        for (int item = 0; item < book.ItemCount; item++)
        {
            reserves += (Int128)book.Reserve[item] * book.Supply[item];
            units += book.Supply[item];
        }

        return new Floors(reserves - leastReserves, units - leastUnits);
    }

    /// <summary>What is left once the units that surely stay unsold are counted. It may be negative.</summary>
    public Floors After(BidBook book, int[] unsold, int offset)
    {
        Int128 reserves = UnsoldReserves;
        long units = UnsoldUnits;
        for (int item = 0; item < book.ItemCount; item++)
        {
            reserves -= (Int128)book.Reserve[item] * unsold[offset + item];
            units -= unsold[offset + item];
        }

        return new Floors(reserves, units);
    }

    public bool IsMet => UnsoldReserves >= 0 && UnsoldUnits >= 0;

    /// <summary>How many units at this reserve may stay unsold.</summary>
    public long UnitsThatFit(long reserve) => reserve == 0 ? UnsoldUnits : (long)Int128.Min(UnsoldUnits, UnsoldReserves / reserve);
}
