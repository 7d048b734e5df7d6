namespace SmartAuction.Markets;

/// <summary>Collects faults so that they can be mended together: the first few by table and line, and a count of all.</summary>
internal sealed class FaultLog
{
    public const int MaxShown = 20;

    private const int MaxValueLength = 60;

    private readonly List<Origin> _origins = [];
    private readonly List<(long Rank, MarketFault Fault)> _first = [];
    private string? _errorId;

    public long Count { get; private set; }

    /// <summary>Users' text in quotes, cut short and on one line.</summary>
    public static string Quote(string text) => $"'{Shorten(text)}'";

    public void Add(Place place, Field field, string value, Cause cause) => Add(place, place.Origin.HeaderOf(field), value, cause);

    /// <summary>With a value, the cause continues a sentence that begins with it; without, the cause stands alone.</summary>
    public void Add(Place place, string? column, string? value, Cause cause)
    {
        Count++;
        _errorId = _errorId is null || _errorId == cause.ErrorId ? cause.ErrorId : "InvalidMarket";
        if (!_origins.Contains(place.Origin))
        {
            _origins.Add(place.Origin);
        }

        long rank = ((long)_origins.IndexOf(place.Origin) << 32) + place.Line;
        int position = _first.FindLastIndex(kept => kept.Rank <= rank) + 1;
        if (position < MaxShown)
        {
            _first.Insert(position, (rank, Describe(place, column, value, cause)));
            _first.RemoveRange(Math.Min(MaxShown, _first.Count), Math.Max(0, _first.Count - MaxShown));
        }
    }

    public void Add(Place place, string errorId, string message) => Add(place, null, null, new Cause(errorId, message));

    public void ThrowIfAny()
    {
        if (_errorId is not null)
        {
            throw new InvalidMarketException(_errorId, [.. _first.Select(kept => kept.Fault)], Count);
        }
    }

    public static MarketFault Describe(Place place, string? column, string? value, Cause cause) => new()
    {
        ErrorId = cause.ErrorId,
        Source = place.Origin.Name,
        Line = place.Line,
        Column = column,
        Value = value is null ? null : Shorten(value),
        Message = $"{place}{(column is null ? "" : $", column {Quote(column.ReplaceLineEndings(" "))}")}: "
            + $"{(value is null ? "" : Quote(value) + " ")}{cause.Text}",
    };

    private static string Shorten(string text) =>
        string.Concat(text.Take(MaxValueLength).Select(letter => char.IsControl(letter) ? '\uFFFD' : letter))
        + (text.Length > MaxValueLength ? "…" : "");
}
