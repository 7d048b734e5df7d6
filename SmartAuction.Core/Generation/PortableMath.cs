namespace SmartAuction.Generation;

/// <summary>
/// Exp and Log from the four basic operations, which IEEE 754 fixes to the last bit. <see cref="Math"/> calls the
/// platform's C library, whose last bit varies, and one bit can move an amount that is then rounded down.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Log2OfE = 1.4426950408889634;
    private const double Sqrt2 = 1.4142135623730951;
    private const int ExponentBias = 1023;
    private const int FractionBits = 52;

    /// <summary>For x up to 700; 0 below -700.</summary>
    public static double Exp(double x)
    {
        if (x < -700)
        {
            return 0;
        }

        // e^x = 2^k e^r with |r| <= ln(2)/2, where the Taylor series is good to 14 digits.
        double k = Math.Floor((x * Log2OfE) + 0.5);
        double r = x - (k * Ln2);
        double r2 = r * r;
        double even = 1 + (r2 * ((1.0 / 2) + (r2 * ((1.0 / 24) + (r2 * ((1.0 / 720) + (r2 * ((1.0 / 40320) + (r2 * (1.0 / 3628800))))))))));
        double odd = 1 + (r2 * ((1.0 / 6) + (r2 * ((1.0 / 120) + (r2 * ((1.0 / 5040) + (r2 * ((1.0 / 362880) + (r2 * (1.0 / 39916800))))))))));
        return (even + (r * odd)) * BitConverter.Int64BitsToDouble(((long)k + ExponentBias) << FractionBits);
    }

    /// <summary>For positive, normal x.</summary>
    public static double Log(double x)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        long k = (bits >> FractionBits) - ExponentBias;
        double m = BitConverter.Int64BitsToDouble(bits - (k << FractionBits));
        if (m > Sqrt2)
        {
            m *= 0.5;
            k++;
        }

        // x = 2^k m, and ln(m) = 2 atanh(s) with |s| < 0.172.
        double s = (m - 1) / (m + 1);
        double s2 = s * s;
        double tail = (1.0 / 9) + (s2 * ((1.0 / 11) + (s2 * ((1.0 / 13) + (s2 * ((1.0 / 15) + (s2 * (1.0 / 17))))))));
        double series = 1 + (s2 * ((1.0 / 3) + (s2 * ((1.0 / 5) + (s2 * ((1.0 / 7) + (s2 * tail)))))));
        return (k * Ln2) + (2 * s * series);
    }
}
