using System.Runtime.CompilerServices;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>Sparse LU factors, and one more factor for each column replaced since. It suits thousands of rows with short columns.</summary>
internal sealed class SparseBasis : IBasis
{
    private const int MaxUpdates = 150;
    private const double Negligible = 1e-12;
    private const double MinPivot = 1e-11;

    private readonly Matrix _matrix;
    private readonly WorkMeter _meter;
    private readonly int _size;
    private readonly Etas _lower = new();
    private readonly Etas _upper = new();
    private readonly Etas _updates = new();
    private readonly double[] _spare;
    private readonly bool[] _isPivoted;
    private int _version;

    public SparseBasis(Matrix matrix, WorkMeter meter)
    {
        _matrix = matrix;
        _meter = meter;
        _size = matrix.RowCount;
        _spare = new double[_size];
        _isPivoted = new bool[_size];
        Weights = new double[_size];
        Array.Fill(Weights, 1);
    }

    public double[] Weights { get; }

    public bool IsWorn => _updates.Count > MaxUpdates || _updates.Size > 4 * (_size + _lower.Size + _upper.Size);

    public void Factor(int[] columnOfRow)
    {
        _version++;
        _lower.Truncate(0);
        _upper.Truncate(0);
        _updates.Truncate(0);
        Array.Clear(_isPivoted);
        int[] basic = [.. columnOfRow];
        double[] weights = [.. Weights];
        for (int row = 0; row < _size; row++)
        {
            columnOfRow[row] = row;
            Weights[row] = 1;
        }

        PivotOrder order = new(_matrix.Columns, basic);
        foreach ((int place, int row) in order.Triangle)
        {
            Eliminate(_matrix.Columns[basic[place]], row);
            columnOfRow[row] = basic[place];
            Weights[row] = weights[place];
        }

        List<Entry> spike = [];
        foreach (int place in order.Spikes)
        {
            if (FillIn(basic[place], spike) is var row and >= 0)
            {
                Eliminate([.. spike], row);
                columnOfRow[row] = basic[place];
                Weights[row] = weights[place];
            }
        }

        _meter.Add(60L * (_size + _lower.Size + _upper.Size));
    }

    public void Solve(double[] vector)
    {
        _lower.Apply(vector, backwards: false);
        _upper.Apply(vector, backwards: true);
        _updates.Apply(vector, backwards: false);
        _meter.Add(_size + _lower.Count + _upper.Count + ((_lower.Size + _upper.Size + _updates.Size) / 2));
    }

    public void SolveColumn(int column, double[] result)
    {
        Array.Clear(result);
        _matrix.Columns.AddTo(result, column, 1);
        Solve(result);
    }

    public void SolveTransposed(double[] vector)
    {
        _updates.ApplyTransposed(vector, backwards: true);
        _upper.ApplyTransposed(vector, backwards: false);
        _lower.ApplyTransposed(vector, backwards: true);
        _meter.Add(_size + (2L * (_lower.Size + _upper.Size + _updates.Size)));
    }

    public void RowOfInverse(int row, double[] result)
    {
        Array.Clear(result);
        result[row] = 1;
        SolveTransposed(result);
    }

    // The weights follow Forrest and Goldfarb's update.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int row, double[] solvedColumn, double[] rowOfInverse)
    {
        double weight = 0;
        for (int index = 0; index < _size; index++)
        {
            weight += rowOfInverse[index] * rowOfInverse[index];
        }

        rowOfInverse.CopyTo(_spare, 0);
        Solve(_spare);
        double pivot = solvedColumn[row];
        for (int other = 0; other < _size; other++)
        {
            if (Math.Abs(solvedColumn[other]) > Negligible && other != row)
            {
                double ratio = solvedColumn[other] / pivot;
                Weights[other] = Math.Max(Weights[other] + (ratio * ((ratio * weight) - (2 * _spare[other]))), 1e-4);
                _updates.Add(other, solvedColumn[other]);
            }
        }

        Weights[row] = weight / (pivot * pivot);
        _updates.Close(row, pivot);
        _meter.Add(2 * _size);
    }

    public object Save() => new Saved(_version, _updates.Count, [.. Weights]);

    public bool TryRestore(object saved)
    {
        Saved state = (Saved)saved;
        state.Weights.CopyTo(Weights, 0);
        if (state.Version == _version)
        {
            _updates.Truncate(state.Updates);
        }

        return state.Version == _version;
    }

    // Applies the lower factor so far to a column, and returns its largest entry in a row that has no pivot yet, or -1.
    private int FillIn(int column, List<Entry> spike)
    {
        Array.Clear(_spare);
        _matrix.Columns.AddTo(_spare, column, 1);
        _lower.Apply(_spare, backwards: false);
        spike.Clear();
        int best = -1;
        for (int row = 0; row < _size; row++)
        {
            if (Math.Abs(_spare[row]) > Negligible)
            {
                spike.Add(new Entry(row, _spare[row]));
                best = !_isPivoted[row] && Math.Abs(_spare[row]) > (best < 0 ? MinPivot : Math.Abs(_spare[best])) ? row : best;
            }
        }

        _meter.Add(_size + _lower.Size);
        return best;
    }

    // Entries in rows that have a pivot go to the upper factor and the others to the lower. An identity is left out.
    private void Eliminate(ReadOnlySpan<Entry> column, int pivotRow)
    {
        double pivot = 1;
        foreach ((int row, double value) in column)
        {
            pivot = row == pivotRow ? value : pivot;
        }

        bool hasLower = false;
        bool hasUpper = pivot != 1;
        foreach ((int row, double value) in column)
        {
            if (_isPivoted[row])
            {
                _upper.Add(row, value);
                hasUpper = true;
            }
            else if (row != pivotRow)
            {
                _lower.Add(row, value / pivot);
                hasLower = true;
            }
        }

        if (hasLower)
        {
            _lower.Close(pivotRow, 1);
        }

        if (hasUpper)
        {
            _upper.Close(pivotRow, pivot);
        }

        _isPivoted[pivotRow] = true;
    }

    private sealed record Saved(int Version, int Updates, double[] Weights);
}
