namespace SmartAuction.Accounts;

/// <summary>Every total is a multiple of its terms' common divisor, so a limit on it may be rounded down to one.</summary>
internal static class Multiples
{
    public static Int128 CommonDivisor(Int128 first, Int128 second)
    {
        while (first != 0)
        {
            (first, second) = (second % first, first);
        }

        return second;
    }

    public static Int128 RoundDown(Int128 limit, Int128 step) => step == 0 ? limit : limit - (limit % step);
}
