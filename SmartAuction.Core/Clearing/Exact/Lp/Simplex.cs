using System.Runtime.CompilerServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>
/// The simplex method, warm from whatever basis a <see cref="Tableau"/> has: dual steps by steepest edge until it is
/// feasible, then primal steps by Devex until it is optimal, both with Harris's ratio test.
/// </summary>
/// <remarks>
/// It only ever proposes prices and allocations, so it may stop short or be slightly wrong. It uses the four basic
/// operations alone, which makes it the same to the last bit on every machine.
/// </remarks>
internal sealed class Simplex(Tableau tableau)
{
    private const double PrimalTolerance = 1e-9;
    private const double MinPivot = 1e-9;
    private const double MaxDrift = 1e-6;
    private const int PivotsPerPause = 32;

    private double[] _devex = [];
    private double _drop;

    private enum Progress
    {
        Made,
        Done,
        Infeasible,
    }

    /// <summary>A reduced cost this small counts as none.</summary>
    public double DualTolerance { get; set; } = 1e-7;

    /// <summary>Whether the last <see cref="Solve"/> reached an optimum.</summary>
    public bool IsOptimal { get; private set; }

    /// <summary>Makes up to so many pivots of each kind.</summary>
    public IEnumerable<Pause> Solve(int maxPivots)
    {
        tableau.ComputeValues();
        tableau.ComputeDuals();
        Progress progress = Progress.Done;
        if (MostInfeasibleRow() >= 0)
        {
            MakeDualFeasible();
            for (int pivots = 1; (progress = DualStep()) == Progress.Made && pivots < maxPivots; pivots++)
            {
                if (pivots % PivotsPerPause == 0)
                {
                    yield return default;
                }
            }

            tableau.ComputeDuals();
        }

        ResetDevex();
        if (progress == Progress.Done && (progress = PrimalStep()) == Progress.Made)
        {
            for (int pivots = 1; (progress = PrimalStep()) == Progress.Made && pivots < maxPivots; pivots++)
            {
                if (pivots % PivotsPerPause == 0)
                {
                    yield return default;
                }
            }

            tableau.ComputeDuals();
        }

        IsOptimal = progress == Progress.Done;
    }

    /// <summary>Estimates from below, by a few dual steps, how far tighter bounds lower the optimum. It stops at a limit.</summary>
    public double EstimateDrop(int maxPivots, double limit)
    {
        tableau.ComputeValues();
        tableau.ComputeDuals();
        MakeDualFeasible();
        _drop = 0;
        Progress progress = Progress.Made;
        for (int pivots = 0; pivots < maxPivots && progress == Progress.Made && _drop < limit; pivots++)
        {
            progress = DualStep();
        }

        return progress == Progress.Infeasible || !(_drop < limit) ? limit : Math.Max(_drop, 0);
    }

    private Progress DualStep()
    {
        int row = MostInfeasibleRow();
        if (row < 0)
        {
            return Progress.Done;
        }

        Column leaving = tableau.Columns[tableau.ColumnOfRow[row]];
        bool isAbove = tableau.Values[row] > leaving.Upper;
        tableau.LoadRow(row);
        int entering = DualRatioTest(isAbove ? 1 : -1);
        if (entering < 0)
        {
            return Progress.Infeasible;
        }

        tableau.LoadColumn(entering);
        if (IsSound(row, entering))
        {
            ref Column column = ref tableau.Columns[entering];
            column.Reduced = column.Direction * Math.Min(column.Direction * column.Reduced, 0);
            double step = (tableau.Values[row] - (isAbove ? leaving.Upper : leaving.Lower)) / tableau.SolvedColumn[row];
            _drop -= step * column.Reduced;
            tableau.Pivot(row, entering, step, isAbove);
        }

        return Progress.Made;
    }

    // Shifts the cost of each column that would gain, and a little more, which keeps ties from stalling the method.
    private void MakeDualFeasible()
    {
        Span<Column> columns = tableau.Columns;
        foreach (int index in tableau.Movable)
        {
            ref Column column = ref columns[index];
            if (column.Row == Column.Nonbasic)
            {
                double nudge = DualTolerance * (10 + ((BitMixer.Mix((ulong)index) >> 40) * (10.0 / (1 << 24))));
                column.Reduced = column.Direction * (Math.Min(column.Direction * column.Reduced, 0) - nudge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostInfeasibleRow()
    {
        Span<Column> columns = tableau.Columns;
        double[] weights = tableau.Basis.Weights;
        double[] values = tableau.Values;
        int[] basic = tableau.ColumnOfRow;
        int best = -1;
        double bestScore = 0;
        for (int row = 0; row < values.Length; row++)
        {
            ref Column column = ref columns[basic[row]];
            double excess = values[row] < column.Lower ? column.Lower - values[row] : values[row] - column.Upper;
            if (excess > PrimalTolerance && excess * excess > bestScore * weights[row])
            {
                best = row;
                bestScore = excess * excess / weights[row];
            }
        }

        tableau.Meter.Add(3 * values.Length);
        return best;
    }

    // Of the columns whose reduced cost reaches zero about first, the one with the largest entry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DualRatioTest(int sign)
    {
        Span<Column> columns = tableau.Columns;
        double[] entries = tableau.PivotEntry;
        double limit = double.MaxValue;
        foreach (int index in tableau.InPivotRow)
        {
            double entry = entries[index] * sign * columns[index].Direction;
            double slack = DualTolerance - (columns[index].Direction * columns[index].Reduced);
            if (entry > MinPivot && slack < limit * entry)
            {
                limit = (slack > 0 ? slack : 0) / entry;
            }
        }

        int best = -1;
        double largest = MinPivot;
        foreach (int index in tableau.InPivotRow)
        {
            double entry = entries[index] * sign * columns[index].Direction;
            if (entry > largest && -columns[index].Direction * columns[index].Reduced <= limit * entry)
            {
                best = index;
                largest = entry;
            }
        }

        return best;
    }

    private void ResetDevex()
    {
        if (_devex.Length < tableau.Columns.Length)
        {
            _devex = new double[2 * tableau.Columns.Length];
        }

        Array.Fill(_devex, 1, 0, tableau.Columns.Length);
    }

    private Progress PrimalStep()
    {
        int entering = SteepestColumn();
        if (entering < 0)
        {
            return Progress.Done;
        }

        tableau.LoadColumn(entering);
        ref Column column = ref tableau.Columns[entering];
        int row = PrimalRatioTest(column.Direction, out double distance);
        if (row < 0 || distance >= column.Upper - column.Lower)
        {
            tableau.Move(column.Direction * (column.Upper - column.Lower));
            column.IsAtUpper = !column.IsAtUpper;
            return Progress.Made;
        }

        tableau.LoadRow(row);
        if (IsSound(row, entering))
        {
            UpdateDevex(row, entering);
            tableau.Pivot(row, entering, column.Direction * distance, column.Direction * tableau.SolvedColumn[row] < 0);
        }

        return Progress.Made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SteepestColumn()
    {
        Span<Column> columns = tableau.Columns;
        int best = -1;
        double bestScore = 0;
        foreach (int index in tableau.Movable)
        {
            double gain = columns[index].Direction * columns[index].Reduced;
            if (gain > DualTolerance && gain * gain > bestScore * _devex[index])
            {
                best = index;
                bestScore = gain * gain / _devex[index];
            }
        }

        tableau.Meter.Add(2 * tableau.Movable.Length);
        return best;
    }

    // Of the rows whose column reaches a bound about first, the one with the largest entry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PrimalRatioTest(int direction, out double distance)
    {
        double[] entries = tableau.SolvedColumn;
        double limit = double.MaxValue;
        for (int row = 0; row < entries.Length; row++)
        {
            double size = Math.Abs(entries[row]);
            if (size > MinPivot && RoomOf(row, direction) + PrimalTolerance < limit * size)
            {
                limit = (RoomOf(row, direction) + PrimalTolerance) / size;
            }
        }

        int best = -1;
        double largest = MinPivot;
        for (int row = 0; row < entries.Length; row++)
        {
            double size = Math.Abs(entries[row]);
            if (size > largest && RoomOf(row, direction) <= limit * size)
            {
                best = row;
                largest = size;
            }
        }

        distance = best < 0 ? 0 : RoomOf(best, direction) / largest;
        tableau.Meter.Add(5 * entries.Length);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RoomOf(int row, int direction)
    {
        ref Column basic = ref tableau.Columns[tableau.ColumnOfRow[row]];
        double room = direction * tableau.SolvedColumn[row] > 0 ? tableau.Values[row] - basic.Lower : basic.Upper - tableau.Values[row];
        return room > 0 ? room : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateDevex(int row, int entering)
    {
        double[] entries = tableau.PivotEntry;
        double weight = Math.Min(_devex[entering], 1e12) / (tableau.SolvedColumn[row] * tableau.SolvedColumn[row]);
        foreach (int index in tableau.InPivotRow)
        {
            double estimate = entries[index] * entries[index] * weight;
            _devex[index] = estimate > _devex[index] ? estimate : _devex[index];
        }

        _devex[tableau.ColumnOfRow[row]] = Math.Max(weight, 1);
    }

    // The pivot is worked out along its row and along its column. Where they disagree, rounding errors have grown.
    private bool IsSound(int row, int entering)
    {
        double pivot = tableau.SolvedColumn[row];
        if (pivot != 0 && Math.Abs(pivot - tableau.PivotEntry[entering]) <= MaxDrift * Math.Abs(pivot))
        {
            return true;
        }

        tableau.Refactor();
        return false;
    }
}
