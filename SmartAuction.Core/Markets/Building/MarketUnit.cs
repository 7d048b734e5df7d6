using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>Finds the finest amount of a market, and then counts every amount in that unit.</summary>
internal sealed class MarketUnit(FaultLog faults)
{
    private string _finest = "";

    public int Decimals { get; private set; }

    public void Include(List<ExactAmount> amounts, Func<int, Place> placeOf)
    {
        ReadOnlySpan<ExactAmount> all = CollectionsMarshal.AsSpan(amounts);
        for (int index = 0; index < all.Length; index++)
        {
            if (all[index].Decimals > Decimals)
            {
                Decimals = all[index].Decimals;
                _finest = $"{all[index]} ({placeOf(index)})";
            }
        }
    }

    /// <summary>The amounts in units, with <paramref name="absent"/> for those that are missing or unlimited.</summary>
    public long[] Count(List<ExactAmount> amounts, Func<int, Place> placeOf, Field field, long absent)
    {
        ReadOnlySpan<ExactAmount> all = CollectionsMarshal.AsSpan(amounts);
        long[] units = new long[all.Length];
        Cause? tooLarge = null;
        for (int index = 0; index < all.Length; index++)
        {
            if (!all[index].IsNumber)
            {
                units[index] = absent;
            }
            else if (!all[index].TryGetUnits(Decimals, out units[index]))
            {
                faults.Add(placeOf(index), field, all[index].ToString(), tooLarge ??= TooLarge());
            }
        }

        return units;
    }

    private Cause TooLarge() => new(
        "LimitExceeded",
        $"is too large beside {_finest}: with {Decimals} decimal places, "
        + FormattableString.Invariant($"amounts may reach {Money.MaxUnits / Money.PowerOfTen(Decimals):N0}. ")
        + "Round the finer amounts, or lower this one.");
}
