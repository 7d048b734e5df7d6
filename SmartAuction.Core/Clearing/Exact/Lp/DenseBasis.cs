using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>The inverse itself, row by row. Up to some hundreds of rows that is quickest, because its loops are vectorized.</summary>
/// <remarks>Vectors have four lanes on every processor, so sums are taken in the same order and round the same.</remarks>
internal sealed class DenseBasis : IBasis
{
    private const int Lanes = 4;
    private const int MaxUpdates = 3000;
    private const int CopiedBytes = 48_000_000;
    private const double Negligible = 1e-12;
    private const double MinPivot = 1e-11;

    private readonly Matrix _matrix;
    private readonly WorkMeter _meter;
    private readonly int _size;
    private readonly int _stride;
    private readonly double[] _inverse;
    private readonly double[] _spare;
    private readonly int[] _nonzero;

    // The copies of the latest states, reused in a ring.
    private readonly Copy?[] _copies;
    private int _nextCopy;
    private int _updates;

    public DenseBasis(Matrix matrix, WorkMeter meter)
    {
        _matrix = matrix;
        _meter = meter;
        _size = matrix.RowCount;
        _stride = (_size + Lanes - 1) / Lanes * Lanes;
        _inverse = new double[_size * _stride];
        _spare = new double[_stride];
        _nonzero = new int[_size];
        _copies = new Copy?[Math.Clamp(CopiedBytes / (sizeof(double) * (_inverse.Length + 1)), 2, 64)];
        Weights = new double[_size];
        SetIdentity();
    }

    public double[] Weights { get; }

    public bool IsWorn => _updates > MaxUpdates;

    public void Factor(int[] columnOfRow)
    {
        SetIdentity();
        int[] columns = [.. columnOfRow.Where(column => column >= _size).OrderBy(column => _matrix.Columns[column].Length)];
        bool[] isTaken = new bool[_size];
        foreach (int column in columnOfRow.Where(column => column < _size))
        {
            isTaken[column] = true;
        }

        for (int row = 0; row < _size; row++)
        {
            columnOfRow[row] = row;
        }

        double[] solved = new double[_size];
        foreach (int column in columns)
        {
            SolveColumn(column, solved);
            int best = -1;
            for (int row = 0; row < _size; row++)
            {
                best = !isTaken[row] && Math.Abs(solved[row]) > (best < 0 ? MinPivot : Math.Abs(solved[best])) ? row : best;
            }

            if (best >= 0)
            {
                Replace(best, solved, solved);
                isTaken[best] = true;
                columnOfRow[best] = column;
            }
        }

        _updates = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] vector)
    {
        vector.AsSpan(0, _size).CopyTo(_spare);
        ReadOnlySpan<Vector256<double>> factors = MemoryMarshal.Cast<double, Vector256<double>>(_spare);
        for (int row = 0; row < _size; row++)
        {
            Span<Vector256<double>> lanes = LanesOf(row);
            Vector256<double> sum = Vector256<double>.Zero;
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                sum += lanes[lane] * factors[lane];
            }

            vector[row] = Total(sum);
        }

        _meter.Add(_inverse.Length / Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveColumn(int column, double[] result)
    {
        ReadOnlySpan<Entry> entries = _matrix.Columns[column];
        for (int row = 0; row < _size; row++)
        {
            ReadOnlySpan<double> inverse = _inverse.AsSpan(row * _stride, _size);
            double sum = 0;
            foreach (ref readonly Entry entry in entries)
            {
                sum += inverse[entry.Index] * entry.Value;
            }

            result[row] = Math.Abs(sum) < Negligible ? 0 : sum;
        }

        _meter.Add(_size * (2L + entries.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(double[] vector)
    {
        Array.Clear(_spare);
        Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(_spare.AsSpan());
        for (int row = 0; row < _size; row++)
        {
            if (vector[row] != 0)
            {
                Span<Vector256<double>> lanes = LanesOf(row);
                Vector256<double> times = Vector256.Create(vector[row]);
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    sums[lane] += lanes[lane] * times;
                }
            }
        }

        _spare.AsSpan(0, _size).CopyTo(vector);
        _meter.Add(_inverse.Length / Lanes);
    }

    public void RowOfInverse(int row, double[] result) => _inverse.AsSpan(row * _stride, _size).CopyTo(result);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int row, double[] solvedColumn, double[] rowOfInverse)
    {
        Span<double> pivotRow = _inverse.AsSpan(row * _stride, _size);
        double scale = 1 / solvedColumn[row];
        double weight = 0;
        int count = 0;
        for (int index = 0; index < pivotRow.Length; index++)
        {
            double value = pivotRow[index] = Math.Abs(pivotRow[index]) < Negligible ? 0 : pivotRow[index] * scale;
            weight += value * value;
            _nonzero[count] = index;
            count += value != 0 ? 1 : 0;
        }

        Weights[row] = weight;
        bool isSparse = count * 2 * Lanes < _size;
        long changed = 1;
        for (int other = 0; other < _size; other++)
        {
            if (solvedColumn[other] != 0 && other != row)
            {
                Weights[other] = isSparse ? SubtractSparse(other, row, solvedColumn[other], count) : Subtract(other, row, solvedColumn[other]);
                changed++;
            }
        }

        _updates++;
        _meter.Add((3 * _size) + (changed * (8 + (isSparse ? 2 * count : _stride / Lanes))));
    }

    public object Save()
    {
        Copy copy = _copies[_nextCopy] ??= new Copy(GC.AllocateUninitializedArray<double>(_inverse.Length), new double[_size]);
        _inverse.CopyTo(copy.Inverse, 0);
        Weights.CopyTo(copy.Weights, 0);
        copy.Owner = new Ticket(_nextCopy, _updates);
        _nextCopy = (_nextCopy + 1) % _copies.Length;
        _meter.Add(_inverse.Length / 3);
        return copy.Owner;
    }

    public bool TryRestore(object saved)
    {
        Ticket ticket = (Ticket)saved;
        Copy copy = _copies[ticket.Slot]!;
        if (!ReferenceEquals(copy.Owner, ticket))
        {
            return false;
        }

        copy.Inverse.CopyTo(_inverse, 0);
        copy.Weights.CopyTo(Weights, 0);
        _updates = ticket.Updates;
        _nextCopy = (ticket.Slot + 1) % _copies.Length;
        _meter.Add(_inverse.Length / 3);
        return true;
    }

    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    private Span<Vector256<double>> LanesOf(int row) => MemoryMarshal.Cast<double, Vector256<double>>(_inverse.AsSpan(row * _stride, _stride));

    // Subtracts a multiple of the pivot row, and returns the new weight. Two sums keep the adder busy.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Subtract(int row, int pivotRow, double times)
    {
        Span<Vector256<double>> target = LanesOf(row);
        Span<Vector256<double>> source = LanesOf(pivotRow)[..target.Length];
        Vector256<double> factor = Vector256.Create(times);
        Vector256<double> even = Vector256<double>.Zero;
        Vector256<double> odd = Vector256<double>.Zero;
        for (int lane = 0; lane < target.Length; lane++)
        {
            Vector256<double> value = target[lane] - (source[lane] * factor);
            target[lane] = value;
            (even, odd) = (odd, even + (value * value));
        }

        return Math.Max(Total(even + odd), Negligible);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SubtractSparse(int row, int pivotRow, double times, int count)
    {
        Span<double> target = _inverse.AsSpan(row * _stride, _size);
        Span<double> source = _inverse.AsSpan(pivotRow * _stride, _size);
        double weight = Weights[row];
        foreach (int index in _nonzero.AsSpan(0, count))
        {
            double before = target[index];
            double after = target[index] = before - (source[index] * times);
            weight += (after * after) - (before * before);
        }

        return Math.Max(weight, 1e-4);
    }

    private void SetIdentity()
    {
        Array.Clear(_inverse);
        Array.Fill(Weights, 1);
        for (int row = 0; row < _size; row++)
        {
            _inverse[(row * _stride) + row] = 1;
        }

        _meter.Add(_inverse.Length / 2);
    }

    private sealed record Ticket(int Slot, int Updates);

    private sealed record Copy(double[] Inverse, double[] Weights)
    {
        public Ticket? Owner { get; set; }
    }
}
