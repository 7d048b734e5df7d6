using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>
/// Orders a basis so that factoring it fills in little. Columns with one open row go first, then rows with one open
/// column. When there is neither, a column is set aside as a spike, and only those fill in.
/// </summary>
internal sealed class PivotOrder
{
    private const double MinShareOfLargest = 0.01;

    private readonly SparseVectors _columns;
    private readonly int[] _basic;
    private readonly Groups _placesOfRow;
    private readonly int[] _openInRow;
    private readonly int[] _openInColumn;
    private readonly bool[] _isRowDone;
    private readonly bool[] _isPlaceDone;
    private readonly PriorityQueue<int, long> _rows = new();

    public PivotOrder(SparseVectors columns, int[] basic)
    {
        _columns = columns;
        _basic = basic;
        _openInRow = new int[basic.Length];
        _openInColumn = new int[basic.Length];
        _isRowDone = new bool[basic.Length];
        _isPlaceDone = new bool[basic.Length];
        List<int> rows = [];
        List<int> places = [];
        for (int place = 0; place < basic.Length; place++)
        {
            foreach (ref readonly Entry entry in columns[basic[place]])
            {
                rows.Add(entry.Index);
                places.Add(place);
                _openInRow[entry.Index]++;
                _openInColumn[place]++;
            }
        }

        Groups entries = Groups.Of([.. rows], basic.Length);
        _placesOfRow = entries with { Members = Array.ConvertAll(entries.Members, entry => places[entry]) };
        PeelColumns();
        PeelRows();
    }

    /// <summary>
    /// Places in the basis with their pivot rows.
    /// No column has an entry in the row of an earlier one, unless that one had no other open row.
    /// </summary>
    public List<(int Place, int Row)> Triangle { get; } = [];

    public List<int> Spikes { get; } = [];

    private void PeelColumns()
    {
        Stack<int> ready = new(Enumerable.Range(0, _basic.Length).Where(place => _openInColumn[place] == 1));
        while (ready.TryPop(out int place))
        {
            foreach ((int row, _) in _columns[_basic[place]])
            {
                if (!_isRowDone[row])
                {
                    Pivot(place, row);
                    foreach (int other in _placesOfRow[row])
                    {
                        if (--_openInColumn[other] == 1 && !_isPlaceDone[other])
                        {
                            ready.Push(other);
                        }
                    }
                }
            }
        }
    }

    private void PeelRows()
    {
        _rows.Clear();
        for (int row = 0; row < _basic.Length; row++)
        {
            Enqueue(row);
        }

        while (_rows.TryDequeue(out int row, out long key))
        {
            if (_isRowDone[row] || key >> 32 != _openInRow[row])
            {
                continue;
            }

            int longest = -1;
            foreach (int place in _placesOfRow[row])
            {
                longest = !_isPlaceDone[place] && (longest < 0 || _openInColumn[place] > _openInColumn[longest]) ? place : longest;
            }

            if (_openInRow[row] == 1 && IsStable(longest, row))
            {
                Pivot(longest, row);
            }
            else
            {
                Spikes.Add(longest);
                Retire(longest);
            }
        }

        Spikes.Reverse();
    }

    private bool IsStable(int place, int row)
    {
        double pivot = 0;
        double largest = 0;
        foreach ((int other, double value) in _columns[_basic[place]])
        {
            pivot = other == row ? Math.Abs(value) : pivot;
            largest = _isRowDone[other] ? largest : Math.Max(largest, Math.Abs(value));
        }

        return pivot >= MinShareOfLargest * largest;
    }

    private void Pivot(int place, int row)
    {
        Triangle.Add((place, row));
        _isRowDone[row] = true;
        Retire(place);
    }

    private void Retire(int place)
    {
        _isPlaceDone[place] = true;
        foreach (ref readonly Entry entry in _columns[_basic[place]])
        {
            _openInRow[entry.Index]--;
            Enqueue(entry.Index);
        }
    }

    private void Enqueue(int row)
    {
        if (!_isRowDone[row] && _openInRow[row] > 0)
        {
            _rows.Enqueue(row, ((long)_openInRow[row] << 32) | (uint)row);
        }
    }
}
