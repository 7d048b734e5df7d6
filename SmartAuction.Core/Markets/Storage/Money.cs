namespace SmartAuction.Markets;

/// <summary>Converts between <see cref="decimal"/> amounts and whole numbers of a market's smallest unit.</summary>
internal static class Money
{
    public const int MaxDecimals = 9;

    /// <summary>The largest single amount, in units. A total can pass 2^63, so totals are <see cref="Int128"/>.</summary>
    public const long MaxUnits = 1_000_000_000_000_000;

    public static long PowerOfTen(int exponent)
    {
        long power = 1;
        for (int i = 0; i < exponent; i++)
        {
            power = checked(power * 10);
        }

        return power;
    }

    public static decimal ToDecimal(long units, int decimals)
    {
        ulong size = (ulong)Math.Abs(units);
        return new decimal((int)size, (int)(size >> 32), 0, units < 0, (byte)decimals);
    }

    public static decimal ToDecimal(Int128 units, int decimals) => (decimal)units * ToDecimal(1L, decimals);
}
