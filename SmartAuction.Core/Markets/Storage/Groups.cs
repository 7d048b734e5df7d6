namespace SmartAuction.Markets;

/// <summary>Indexes grouped by a key, such as bids by buyer. Within a group they keep their order.</summary>
/// <param name="Start">Where each group begins in <paramref name="Members"/>, with one more entry for the end.</param>
/// <param name="Members">All the indexes, group after group.</param>
internal sealed record Groups(int[] Start, int[] Members)
{
    public ReadOnlySpan<int> this[int key] => Members.AsSpan(Start[key], Start[key + 1] - Start[key]);

    public static Groups Of(ReadOnlySpan<int> keys, int keyCount)
    {
        int[] start = new int[keyCount + 1];
        foreach (int key in keys)
        {
            start[key]++;
        }

        for (int key = 0; key < keyCount; key++)
        {
            start[key + 1] += start[key];
        }

        int[] members = new int[keys.Length];
        for (int index = keys.Length - 1; index >= 0; index--)
        {
            members[--start[keys[index]]] = index;
        }

        return new Groups(start, members);
    }
}
