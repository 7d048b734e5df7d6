using System.Runtime.CompilerServices;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>An entry of a sparse vector.</summary>
internal readonly record struct Entry(int Index, double Value);

/// <summary>Sparse vectors in one array, which grow and shrink at the end.</summary>
internal sealed class SparseVectors
{
    private int[] _start = new int[17];
    private Entry[] _entries = new Entry[64];
    private int _size;

    public int Count { get; private set; }

    public int Size => _size;

    public ReadOnlySpan<Entry> this[int vector] => _entries.AsSpan(_start[vector], _start[vector + 1] - _start[vector]);

    /// <summary>Adds an entry to the vector that the next <see cref="Close"/> ends.</summary>
    public void Add(int index, double value)
    {
        if (_size == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * _size);
        }

        _entries[_size++] = new Entry(index, value);
    }

    public void Close()
    {
        if (Count + 1 == _start.Length)
        {
            Array.Resize(ref _start, 2 * _start.Length);
        }

        _start[++Count] = _size;
    }

    public void Truncate(int count)
    {
        Count = count;
        _size = _start[count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int vector, double[] dense)
    {
        double sum = 0;
        foreach (ref readonly Entry entry in this[vector])
        {
            sum += entry.Value * dense[entry.Index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double[] dense, int vector, double times)
    {
        foreach (ref readonly Entry entry in this[vector])
        {
            dense[entry.Index] += times * entry.Value;
        }
    }
}
