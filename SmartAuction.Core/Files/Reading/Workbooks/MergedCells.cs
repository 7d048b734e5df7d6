using ExcelDataReader;

namespace SmartAuction.Files.Reading;

/// <summary>Gives a merged cell's value to each of its rows, as they are read from the top.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly Queue<CellRange> _below = new(ranges.Where(range => range.FromColumn >= 0).OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, object Value)> _open = [];

    public void Fill(ref ValueRow row)
    {
        int index = row.Line - 1;
        while (_below.TryPeek(out CellRange? range) && range.FromRow <= index)
        {
            _below.Dequeue();
            if (row.Values.ElementAtOrDefault(range.FromColumn) is { } value)
            {
                _open.Add((range, value));
            }
        }

        _open.RemoveAll(merged => merged.Range.ToRow < index);

        // A row with nothing of its own only makes the row above taller.
        if (_open.Count == 0 || Array.TrueForAll(row.Values, value => value is null))
        {
            return;
        }

        foreach ((CellRange range, object value) in _open)
        {
            if (range.FromRow < index)
            {
                row.Values[range.FromColumn] = value;
                row.Mark(range.FromColumn, CellMark.MergedFromAbove);
            }

            for (int column = range.FromColumn + 1; column <= range.ToColumn && column < row.Values.Length; column++)
            {
                row.Mark(column, CellMark.MergedFromLeft);
            }
        }
    }
}
