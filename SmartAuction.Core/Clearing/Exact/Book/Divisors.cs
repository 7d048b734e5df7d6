namespace SmartAuction.Clearing.Exact;

internal static class Divisors
{
    /// <summary>Euclid's algorithm, for numbers that are not negative.</summary>
    public static long GreatestCommon(long first, long second)
    {
        while (first != 1 && second != 0)
        {
            (first, second) = (second, first % second);
        }

        return first;
    }
}
