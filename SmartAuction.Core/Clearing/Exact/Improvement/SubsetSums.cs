using System.Numerics;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Which sums up to a limit can be made from each tail of a list of sizes, one bit for each sum.</summary>
internal sealed class SubsetSums(WorkMeter meter)
{
    private ulong[] _bits = [];
    private int _words;

    /// <summary>Works out the table, and returns the largest sum of all the sizes that is within the limit.</summary>
    public int Fill(ReadOnlySpan<int> sizes, int limit)
    {
        _words = (limit / 64) + 1;
        int length = _words * (sizes.Length + 1);
        _bits = _bits.Length < length ? new ulong[length] : _bits;
        Row(sizes.Length).Clear();
        Row(sizes.Length)[0] = 1;
        for (int first = sizes.Length - 1; first >= 0; first--)
        {
            AddSize(Row(first + 1), sizes[first], Row(first));
        }

        meter.Add(2L * length);
        Span<ulong> sums = Row(0);
        sums[^1] &= ulong.MaxValue >> (63 - (limit % 64));
        int last = sums.LastIndexOfAnyExcept(0UL);
        return (64 * last) + BitOperations.Log2(sums[last]);
    }

    /// <summary>Whether some of the sizes from the first on add up to a sum.</summary>
    public bool CanMake(int sum, int first) => sum >= 0 && ((_bits[(first * _words) + (sum / 64)] >> (sum % 64)) & 1) != 0;

    private static void AddSize(ReadOnlySpan<ulong> without, int size, Span<ulong> with)
    {
        without.CopyTo(with);
        (int words, int bits) = Math.DivRem(size, 64);
        ulong carry = 0;
        for (int word = words; word < with.Length; word++)
        {
            ulong source = without[word - words];
            with[word] |= (source << bits) | carry;
            carry = source >> 1 >> (63 - bits);
        }
    }

    private Span<ulong> Row(int first) => _bits.AsSpan(first * _words, _words);
}
