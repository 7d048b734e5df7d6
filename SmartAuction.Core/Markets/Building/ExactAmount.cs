using System.Globalization;

namespace SmartAuction.Markets;

/// <summary>
/// An amount as it was given, before the market's unit is known: digits and decimal places packed in eight bytes.
/// Trailing zeros are dropped, so equal amounts are equal values. The default is <see cref="Missing"/>.
/// </summary>
internal readonly record struct ExactAmount
{
    private const int PlaceBits = 4;

    private static readonly long[] PowersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    private readonly long _packed;

    private ExactAmount(long digits, int decimals) => _packed = ((digits + 1) << PlaceBits) | (uint)decimals;

    public static ExactAmount Missing => default;

    public static ExactAmount Zero => new(0, 0);

    /// <summary>A limit said to be absent. It is higher than every amount.</summary>
    public static ExactAmount Unlimited => new(Money.MaxUnits + 1, 0);

    public bool IsMissing => _packed == 0;

    public bool IsNumber => !IsMissing && this != Unlimited;

    public long Digits => (_packed >> PlaceBits) - 1;

    public int Decimals => (int)(_packed & ((1 << PlaceBits) - 1));

    /// <summary>The amount <paramref name="digits"/> × 10^-<paramref name="decimals"/>, unless it is past the limits.</summary>
    public static bool TryCreate(long digits, int decimals, out ExactAmount amount)
    {
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        bool fits = digits <= Money.MaxUnits && decimals <= Money.MaxDecimals;
        amount = fits ? new ExactAmount(digits, decimals) : Missing;
        return fits;
    }

    /// <returns>Null, or why <paramref name="value"/> cannot be an amount.</returns>
    public static Cause? From(decimal value, out ExactAmount amount)
    {
        amount = Missing;
        if (value < 0)
        {
            return Cause.Negative;
        }

        if (decimal.Round(value, Money.MaxDecimals) != value)
        {
            return Cause.TooManyDecimals;
        }

        int decimals = 0;
        for (; value != decimal.Truncate(value); decimals++)
        {
            value *= 10;
        }

        return value <= Money.MaxUnits && TryCreate((long)value, decimals, out amount) ? null : Cause.TooManyDigits;
    }

    /// <summary>The amount in units of 10^-<paramref name="decimals"/>, unless that is more than <see cref="Money.MaxUnits"/>.</summary>
    public bool TryGetUnits(int decimals, out long units)
    {
        long high = Math.BigMul(Digits, PowersOfTen[decimals - Decimals], out units);
        return high == 0 && (ulong)units <= Money.MaxUnits;
    }

    public bool Exceeds(ExactAmount other) => ToDecimal() > other.ToDecimal();

    public decimal ToDecimal() => Money.ToDecimal(Digits, Decimals);

    public override string ToString() => IsNumber ? ToDecimal().ToString(CultureInfo.InvariantCulture) : "no limit";
}
