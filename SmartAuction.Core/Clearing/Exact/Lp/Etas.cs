using System.Runtime.CompilerServices;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>A sequence of matrices that each differ from the identity in one column, and are applied as their inverses.</summary>
internal sealed class Etas
{
    private readonly SparseVectors _others = new();
    private Entry[] _pivots = new Entry[16];

    public int Count => _others.Count;

    public int Size => _others.Size + Count;

    /// <summary>Adds an entry off the diagonal to the column that the next <see cref="Close"/> ends.</summary>
    public void Add(int row, double value) => _others.Add(row, value);

    public void Close(int row, double pivot)
    {
        if (Count == _pivots.Length)
        {
            Array.Resize(ref _pivots, 2 * Count);
        }

        _pivots[Count] = new Entry(row, 1 / pivot);
        _others.Close();
    }

    public void Truncate(int count) => _others.Truncate(count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(double[] vector, bool backwards)
    {
        int step = backwards ? -1 : 1;
        for (int eta = backwards ? Count - 1 : 0; (uint)eta < (uint)Count; eta += step)
        {
            ref double value = ref vector[_pivots[eta].Index];
            if (value != 0)
            {
                value *= _pivots[eta].Value;
                _others.AddTo(vector, eta, -value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyTransposed(double[] vector, bool backwards)
    {
        int step = backwards ? -1 : 1;
        for (int eta = backwards ? Count - 1 : 0; (uint)eta < (uint)Count; eta += step)
        {
            ref double value = ref vector[_pivots[eta].Index];
            value = (value - _others.Dot(eta, vector)) * _pivots[eta].Value;
        }
    }
}
