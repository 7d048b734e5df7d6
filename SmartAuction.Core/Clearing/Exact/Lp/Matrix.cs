namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>A sparse matrix, by column and by row. Its first columns are the identity.</summary>
internal sealed class Matrix
{
    private readonly Entry[][] _rows;
    private readonly int[] _rowLength;

    public Matrix(int rowCount)
    {
        _rows = new Entry[rowCount][];
        _rowLength = new int[rowCount];
        for (int row = 0; row < rowCount; row++)
        {
            _rows[row] = new Entry[8];
            Add([new Entry(row, 1)]);
        }
    }

    public int RowCount => _rows.Length;

    public SparseVectors Columns { get; } = new();

    public ReadOnlySpan<Entry> Row(int row) => _rows[row].AsSpan(0, _rowLength[row]);

    public void Add(ReadOnlySpan<Entry> column)
    {
        foreach ((int row, double value) in column)
        {
            Columns.Add(row, value);
            if (_rowLength[row] == _rows[row].Length)
            {
                Array.Resize(ref _rows[row], 2 * _rowLength[row]);
            }

            _rows[row][_rowLength[row]++] = new Entry(Columns.Count, value);
        }

        Columns.Close();
    }

    public void Truncate(int columnCount)
    {
        for (int column = columnCount; column < Columns.Count; column++)
        {
            foreach (ref readonly Entry entry in Columns[column])
            {
                _rowLength[entry.Index]--;
            }
        }

        Columns.Truncate(columnCount);
    }
}
