using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Gives each name that the rows of one table use, in any case, a column.</summary>
internal sealed class CellNames(Origin origin)
{
    public const int MaxColumns = 16_384;

    private readonly Dictionary<string, int> _columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _names = [];

    public int ColumnOf(string name, int line)
    {
        if (!_columns.TryGetValue(name, out int column))
        {
            _columns[name] = column = _names.Count < MaxColumns
                ? _names.Count
                : throw new AuctionException(
                    "LimitExceeded", $"{new Place(origin, line)}: the rows have more than the limit of {MaxColumns} different columns.");
            _names.Add(name);
        }

        return column;
    }

    /// <summary>The values by column. A name that a row has twice is a fault, because either value could be meant.</summary>
    public object?[] Arrange(IEnumerable<(string Name, object? Value)> cells, int line)
    {
        object?[] values = new object?[_names.Count];
        foreach ((string name, object? value) in cells)
        {
            int column = ColumnOf(name, line);
            if (column >= values.Length)
            {
                Array.Resize(ref values, column + 1);
            }

            values[column] = values[column] is null
                ? value
                : throw new AuctionException(
                    "AmbiguousColumn", $"{new Place(origin, line)}: the row has {FaultLog.Quote(name)} twice. Remove one.");
        }

        return values;
    }

    /// <summary>A table of these rows, numbered from 1, under the names as row 0.</summary>
    public TableSource ToSource(IEnumerable<object?[]> rows) =>
        new(origin, () => new ValueTable(rows.Prepend([.. _names]).Select((values, line) => new ValueRow(line, values))))
        {
            StartsWithHeader = true,
        };
}
