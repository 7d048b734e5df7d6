namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Sorts indexes by their keys. The solver mostly sorts a handful at a time, where the library's sort costs more to
/// enter than to run, and a new process would first have to compile it.
/// </summary>
internal static class KeySort
{
    private const int MaxInsertionLength = 24;
    private const int MaxOnStack = 512;

    /// <summary>A stable merge sort of both spans by the first.</summary>
    public static void Ascending(Span<long> keys, Span<int> indexes)
    {
        if (keys.Length <= MaxInsertionLength)
        {
            Insert(keys, indexes);
        }
        else
        {
            int half = keys.Length / 2;
            Merge(keys, indexes, half <= MaxOnStack ? stackalloc long[half] : new long[half], half <= MaxOnStack ? stackalloc int[half] : new int[half]);
        }
    }

    private static void Insert(Span<long> keys, Span<int> indexes)
    {
        for (int next = 1; next < keys.Length; next++)
        {
            (long key, int index) = (keys[next], indexes[next]);
            int place = next;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                (keys[place], indexes[place]) = (keys[place - 1], indexes[place - 1]);
            }

            (keys[place], indexes[place]) = (key, index);
        }
    }

    private static void Merge(Span<long> keys, Span<int> indexes, Span<long> spareKeys, Span<int> spareIndexes)
    {
        if (keys.Length <= MaxInsertionLength)
        {
            Insert(keys, indexes);
            return;
        }

        int half = keys.Length / 2;
        Merge(keys[..half], indexes[..half], spareKeys, spareIndexes);
        Merge(keys[half..], indexes[half..], spareKeys, spareIndexes);
        keys[..half].CopyTo(spareKeys);
        indexes[..half].CopyTo(spareIndexes);
        for (int left = 0, right = half, place = 0; left < half; place++)
        {
            (keys[place], indexes[place]) = right < keys.Length && keys[right] < spareKeys[left]
                ? (keys[right], indexes[right++])
                : (spareKeys[left], spareIndexes[left++]);
        }
    }
}
