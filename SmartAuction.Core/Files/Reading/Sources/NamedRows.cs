using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Gathers rows that name their own cells into a table whose header has every name that any row used.</summary>
internal sealed class NamedRows(Origin origin)
{
    private readonly CellNames _names = new(origin);
    private readonly List<object?[]> _rows = [];

    public int Count => _rows.Count;

    public void Add(IEnumerable<(string Name, object? Value)> cells)
    {
        RowLimit.Check(Count, new Place(origin, Count + 1));
        _rows.Add(_names.Arrange(cells, Count + 1));
    }

    /// <summary>Null when there are no rows, and so no header.</summary>
    public TableSource? ToSource(bool isFromMarket) =>
        Count == 0 ? null : _names.ToSource(_rows) with { IsGuarded = !isFromMarket, IsSaved = isFromMarket };
}
