using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>
/// A linear program at one basis: maximize the columns' costs, with every row an equation and every column between two
/// bounds. The first columns are the rows' slacks, fixed at zero until they are given room. <see cref="Simplex"/> chooses the pivots.
/// </summary>
internal sealed class Tableau
{
    private const double Negligible = 1e-11;

    private readonly double[] _rightSide;
    private readonly double[] _rowOfInverse;
    private readonly List<int> _movable = [];
    private Column[] _columns;
    private double[] _pivotEntry;
    private int[] _touched;
    private int _touchedCount;

    public Tableau(double[] rightSide, bool isDense, WorkMeter meter)
    {
        int rows = rightSide.Length;
        _rightSide = rightSide;
        _rowOfInverse = new double[rows];
        _columns = new Column[4 * rows];
        _pivotEntry = new double[4 * rows];
        _touched = new int[4 * rows];
        Meter = meter;
        Matrix = new Matrix(rows);
        Basis = isDense ? new DenseBasis(Matrix, meter) : new SparseBasis(Matrix, meter);
        ColumnOfRow = [.. Enumerable.Range(0, rows)];
        Values = new double[rows];
        Duals = new double[rows];
        SolvedColumn = new double[rows];
        IndexBasis();
    }

    public WorkMeter Meter { get; }

    public Matrix Matrix { get; }

    public IBasis Basis { get; }

    public Span<Column> Columns => _columns.AsSpan(0, Matrix.Columns.Count);

    public int[] ColumnOfRow { get; }

    /// <summary>The value of each row's basic column.</summary>
    public double[] Values { get; }

    public double[] Duals { get; }

    /// <summary>The entering column in terms of the basis, after <see cref="LoadColumn"/>.</summary>
    public double[] SolvedColumn { get; }

    /// <summary>The columns that can move and have an entry in the row of the last <see cref="LoadRow"/>.</summary>
    public ReadOnlySpan<int> InPivotRow => _touched.AsSpan(0, _touchedCount);

    /// <summary>Those entries, by column.</summary>
    public double[] PivotEntry => _pivotEntry;

    /// <summary>The columns that were not fixed at the last <see cref="ComputeDuals"/>.</summary>
    public ReadOnlySpan<int> Movable => CollectionsMarshal.AsSpan(_movable);

    public double ValueOf(int column) => _columns[column].Row == Column.Nonbasic ? _columns[column].Bound : Values[_columns[column].Row];

    public double Objective()
    {
        double total = 0;
        for (int column = 0; column < Matrix.Columns.Count; column++)
        {
            total += _columns[column].Cost * ValueOf(column);
        }

        return total;
    }

    public int Add(ReadOnlySpan<Entry> entries, double cost, double upper)
    {
        int column = Matrix.Columns.Count;
        if (column == _columns.Length)
        {
            Array.Resize(ref _columns, 2 * column);
            Array.Resize(ref _pivotEntry, 2 * column);
            Array.Resize(ref _touched, 2 * column);
        }

        Matrix.Add(entries);
        _columns[column] = new Column { Cost = cost, Upper = upper, Row = Column.Nonbasic };
        return column;
    }

    public void ComputeValues()
    {
        _rightSide.CopyTo(Values, 0);
        Span<Column> columns = Columns;
        for (int column = 0; column < columns.Length; column++)
        {
            if (columns[column].Row == Column.Nonbasic && columns[column].Bound != 0)
            {
                Matrix.Columns.AddTo(Values, column, -columns[column].Bound);
            }
        }

        Basis.Solve(Values);
        Meter.Add(2 * columns.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ComputeDuals()
    {
        for (int row = 0; row < Duals.Length; row++)
        {
            Duals[row] = _columns[ColumnOfRow[row]].Cost;
        }

        Basis.SolveTransposed(Duals);
        _movable.Clear();
        Span<Column> columns = Columns;
        for (int index = 0; index < columns.Length; index++)
        {
            ref Column column = ref columns[index];
            column.Reduced = column.CanMove ? column.Cost - Matrix.Columns.Dot(index, Duals) : 0;
            if (column.Lower < column.Upper)
            {
                _movable.Add(index);
            }
        }

        Meter.Add(Matrix.Columns.Size + (2 * columns.Length));
    }

    public void LoadColumn(int column) => Basis.SolveColumn(column, SolvedColumn);

    /// <summary>Works out one row of the tableau: along the matrix's rows if few of them matter, otherwise column by column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadRow(int row)
    {
        foreach (int column in InPivotRow)
        {
            _pivotEntry[column] = 0;
        }

        Basis.RowOfInverse(row, _rowOfInverse);
        long byRows = 0;
        for (int index = 0; index < _rowOfInverse.Length; index++)
        {
            byRows += Math.Abs(_rowOfInverse[index]) > Negligible ? Matrix.Row(index).Length : 0;
        }

        _touchedCount = 0;
        long byColumns = (long)_movable.Count * Matrix.Columns.Size / Matrix.Columns.Count;
        if (3 * byRows < byColumns)
        {
            LoadByRows();
        }
        else
        {
            LoadByColumns();
        }

        Meter.Add((2 * _rowOfInverse.Length) + Math.Min(3 * byRows, byColumns) + (8 * _touchedCount));
    }

    /// <summary>Moves the loaded column by some step, and the basic columns with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(double step)
    {
        for (int row = 0; row < Values.Length; row++)
        {
            Values[row] -= step * SolvedColumn[row];
        }
    }

    /// <summary>Lets the loaded column take the loaded row's place in the basis, at so far from its bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pivot(int row, int entering, double step, bool leavesAtUpper)
    {
        double dualStep = _columns[entering].Reduced / SolvedColumn[row];
        foreach (int column in InPivotRow)
        {
            _columns[column].Reduced -= dualStep * _pivotEntry[column];
        }

        Move(step);
        Values[row] = _columns[entering].Bound + step;
        ref Column leaving = ref _columns[ColumnOfRow[row]];
        leaving.Row = Column.Nonbasic;
        leaving.IsAtUpper = leavesAtUpper && leaving.Lower < leaving.Upper;
        leaving.Reduced = -dualStep;
        _columns[entering].Row = row;
        _columns[entering].Reduced = 0;
        ColumnOfRow[row] = entering;
        Basis.Replace(row, SolvedColumn, _rowOfInverse);
        if (Basis.IsWorn)
        {
            Refactor();
        }
    }

    public void Refactor()
    {
        Basis.Factor(ColumnOfRow);
        IndexBasis();
        ComputeValues();
    }

    /// <summary>Starts from a basis with one column for each row, in any order.</summary>
    public void Install(IEnumerable<int> basic)
    {
        foreach ((int column, int row) in basic.Zip(Enumerable.Range(0, ColumnOfRow.Length)))
        {
            ColumnOfRow[row] = column;
        }

        Basis.Factor(ColumnOfRow);
        IndexBasis();
    }

    public Snapshot Save()
    {
        Meter.Add(2 * Columns.Length);
        List<int> atUpper = [];
        for (int column = 0; column < Columns.Length; column++)
        {
            if (_columns[column].IsAtUpper)
            {
                atUpper.Add(column);
            }
        }

        return new Snapshot(Columns.Length, [.. ColumnOfRow], atUpper, Basis.Save());
    }

    /// <summary>Returns to an earlier basis, and drops the columns added since. Costs and bounds stay as they are.</summary>
    public void Restore(Snapshot snapshot)
    {
        Matrix.Truncate(snapshot.ColumnCount);
        snapshot.ColumnOfRow.CopyTo(ColumnOfRow, 0);
        if (!Basis.TryRestore(snapshot.Basis))
        {
            Basis.Factor(ColumnOfRow);
        }

        foreach (ref Column column in Columns)
        {
            column.IsAtUpper = false;
        }

        snapshot.AtUpper.ForEach(column => _columns[column].IsAtUpper = true);
        IndexBasis();
        Meter.Add(2 * Columns.Length);
    }

    private void IndexBasis()
    {
        foreach (ref Column column in Columns)
        {
            column.Row = Column.Nonbasic;
        }

        for (int row = 0; row < ColumnOfRow.Length; row++)
        {
            _columns[ColumnOfRow[row]].Row = row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadByColumns()
    {
        SparseVectors entries = Matrix.Columns;
        foreach (int column in Movable)
        {
            if (_columns[column].Row == Column.Nonbasic && entries.Dot(column, _rowOfInverse) is var entry && Math.Abs(entry) > Negligible)
            {
                _pivotEntry[column] = entry;
                _touched[_touchedCount++] = column;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadByRows()
    {
        // A sum that cancels is kept off zero, so that its column is listed once.
        const double Tiny = 1e-100;
        for (int row = 0; row < _rowOfInverse.Length; row++)
        {
            foreach (ref readonly Entry entry in Math.Abs(_rowOfInverse[row]) > Negligible ? Matrix.Row(row) : [])
            {
                if (_columns[entry.Index].CanMove)
                {
                    ref double sum = ref _pivotEntry[entry.Index];
                    if (sum == 0)
                    {
                        _touched[_touchedCount++] = entry.Index;
                    }

                    sum += entry.Value * _rowOfInverse[row];
                    sum = sum == 0 ? Tiny : sum;
                }
            }
        }
    }

    internal sealed record Snapshot(int ColumnCount, int[] ColumnOfRow, List<int> AtUpper, object Basis);
}
