using System.Collections;
using System.Diagnostics.CodeAnalysis;
using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>
/// Every combination of lists of generator parameters, made on demand. The item count varies slowest and the seed
/// fastest. An axis that is not set holds the generator's default, and a repeated value counts once.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "A grid is what researchers call this collection.")]
public sealed record ParameterGrid : IReadOnlyList<GeneratorParameters>
{
    private static readonly GeneratorParameters Defaults = new();

    /// <summary>The paper's study (section VI-C): 4,320 markets, each under truthful and shaded bidding.</summary>
    public static ParameterGrid Paper => new()
    {
        ItemCount = [500, 1000, 1500, 2000],
        BuyerRatio = [1m, 3m],
        BudgetRatio = [0.1m, 0.3m, 0.7m],
        ReserveScale = [0.5m, 1m, 2m],
        MarginScale = [1m, 2m, 4m],
        InterestMean = [5m, 10m],
        Shading = [1m, 0.85m],
        Seed = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    };

    /// <summary>The values of <see cref="GeneratorParameters.ItemCount"/>.</summary>
    public IReadOnlyList<int> ItemCount { get; init => field = Axis(value); } = new[] { Defaults.ItemCount };

    /// <summary>The values of <see cref="GeneratorParameters.BuyerRatio"/>.</summary>
    public IReadOnlyList<decimal> BuyerRatio { get; init => field = Axis(value); } = new[] { Defaults.BuyerRatio };

    /// <summary>The values of <see cref="GeneratorParameters.BudgetRatio"/>.</summary>
    public IReadOnlyList<decimal> BudgetRatio { get; init => field = Axis(value); } = new[] { Defaults.BudgetRatio };

    /// <summary>The values of <see cref="GeneratorParameters.ReserveScale"/>.</summary>
    public IReadOnlyList<decimal> ReserveScale { get; init => field = Axis(value); } = new[] { Defaults.ReserveScale };

    /// <summary>The values of <see cref="GeneratorParameters.MarginScale"/>.</summary>
    public IReadOnlyList<decimal> MarginScale { get; init => field = Axis(value); } = new[] { Defaults.MarginScale };

    /// <summary>The values of <see cref="GeneratorParameters.InterestMean"/>.</summary>
    public IReadOnlyList<decimal> InterestMean { get; init => field = Axis(value); } = new[] { Defaults.InterestMean };

    /// <summary>The values of <see cref="GeneratorParameters.Shading"/>.</summary>
    public IReadOnlyList<decimal> Shading { get; init => field = Axis(value); } = new[] { Defaults.Shading };

    /// <summary>The values of <see cref="GeneratorParameters.Seed"/>.</summary>
    public IReadOnlyList<int> Seed { get; init => field = Axis(value); } = new[] { Defaults.Seed };

    /// <summary>The number of combinations.</summary>
    /// <exception cref="AuctionException">There are more than an <see cref="int"/> can count.</exception>
    public int Count
    {
        get
        {
            double count = (double)ItemCount.Count * BuyerRatio.Count * BudgetRatio.Count * ReserveScale.Count
                * MarginScale.Count * InterestMean.Count * Shading.Count * Seed.Count;
            return count <= int.MaxValue ? (int)count : throw TooMany(count);
        }
    }

    /// <summary>The combination at an index from 0.</summary>
    public GeneratorParameters this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return new GeneratorParameters
            {
                Seed = Seed[TakeDigit(ref index, Seed.Count)],
                Shading = Shading[TakeDigit(ref index, Shading.Count)],
                InterestMean = InterestMean[TakeDigit(ref index, InterestMean.Count)],
                MarginScale = MarginScale[TakeDigit(ref index, MarginScale.Count)],
                ReserveScale = ReserveScale[TakeDigit(ref index, ReserveScale.Count)],
                BudgetRatio = BudgetRatio[TakeDigit(ref index, BudgetRatio.Count)],
                BuyerRatio = BuyerRatio[TakeDigit(ref index, BuyerRatio.Count)],
                ItemCount = ItemCount[index],
            };
        }
    }

    /// <summary>Gives the combinations in index order.</summary>
    public IEnumerator<GeneratorParameters> GetEnumerator()
    {
        for (int index = 0, count = Count; index < count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static int TakeDigit(ref int index, int radix)
    {
        index = Math.DivRem(index, radix, out int digit);
        return digit;
    }

    // A single value is the usual case, and a new shell should not compile LINQ for it.
    private static T[] Axis<T>(IReadOnlyList<T> values) => values.Count == 1 ? [values[0]] : Distinct(values);

    private static T[] Distinct<T>(IReadOnlyList<T> values) => [.. values.Distinct()];

    private static AuctionException TooMany(double count) => new("LimitExceeded", FormattableString.Invariant(
        $"The lists give {count:N0} combinations, and the limit is {int.MaxValue:N0}. Shorten the lists."));
}
