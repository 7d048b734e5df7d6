using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>
/// Maps the UTF-8 spelling of an id to its index without making a string, which a dictionary cannot do on .NET 8.
/// A spelling of up to eight bytes lives in its slot, so finding it costs one cache miss.
/// </summary>
internal sealed class SpellingIndex
{
    public const int Absent = -1;

    private const int InlineLength = sizeof(ulong);

    // Drawn afresh, so that no file can be made to collide. Indexes do not depend on it.
    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private readonly List<byte> _longSpellings = [];
    private Slot[] _slots = new Slot[64];
    private int _count;

    public int Find(ReadOnlySpan<byte> spelling)
    {
        ulong key = KeyOf(spelling);
        Slot[] slots = _slots;
        for (int at = Home(key, spelling.Length); slots[at].Length != 0; at = (at + 1) & (slots.Length - 1))
        {
            ref readonly Slot slot = ref slots[at];
            if (slot.Length == spelling.Length && (slot.Length <= InlineLength ? slot.Key == key : HoldsLong(slot, key, spelling)))
            {
                return slot.Index;
            }
        }

        return Absent;
    }

    /// <summary>Adds a spelling that is not empty and not yet there.</summary>
    public void Add(ReadOnlySpan<byte> spelling, int index)
    {
        ulong key = KeyOf(spelling);
        if (spelling.Length > InlineLength)
        {
            if (_longSpellings.Count > Array.MaxLength - spelling.Length)
            {
                throw new AuctionException("LimitExceeded", "The ids of this market take more than 2 GB. Use shorter ones.");
            }

            key |= (uint)_longSpellings.Count;
            _longSpellings.AddRange(spelling);
        }

        if (++_count > _slots.Length / 2)
        {
            Grow();
        }

        Insert(new Slot(key, spelling.Length, index));
    }

    private bool HoldsLong(in Slot slot, ulong key, ReadOnlySpan<byte> spelling) =>
        slot.Key >> 32 == key >> 32 && CollectionsMarshal.AsSpan(_longSpellings).Slice((int)slot.Key, slot.Length).SequenceEqual(spelling);

    // A short spelling is its own key. A long one has a hash in the upper half, and the lower is kept for where it is stored.
    private ulong KeyOf(ReadOnlySpan<byte> spelling)
    {
        ulong key = 0;
        if (spelling.Length <= InlineLength)
        {
            foreach (byte letter in spelling)
            {
                key = (key << 8) | letter;
            }

            return key;
        }

        key = _seed;
        for (int at = 0; at < spelling.Length; at += InlineLength)
        {
            key = BitMixer.Mix(key ^ BinaryPrimitives.ReadUInt64LittleEndian(spelling[Math.Min(at, spelling.Length - InlineLength)..]));
        }

        return key << 32;
    }

    private int Home(ulong key, int length) => (int)BitMixer.Mix((length <= InlineLength ? key : key >> 32) ^ _seed) & (_slots.Length - 1);

    private void Grow()
    {
        Slot[] old = _slots;
        _slots = new Slot[old.Length * 2];
        foreach (Slot slot in old)
        {
            if (slot.Length != 0)
            {
                Insert(slot);
            }
        }
    }

    private void Insert(Slot slot)
    {
        int at = Home(slot.Key, slot.Length);
        while (_slots[at].Length != 0)
        {
            at = (at + 1) & (_slots.Length - 1);
        }

        _slots[at] = slot;
    }

    private readonly record struct Slot(ulong Key, int Length, int Index);
}
