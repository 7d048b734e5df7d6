using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds which of a table's unread columns hold anything, and words the ways to read or dismiss them.</summary>
internal sealed class UnreadColumns(Table table, ColumnMap columns, int[] unread)
{
    private const int MaxShown = 50;

    private readonly List<Watched> _empty =
        [.. unread.Select(column => new Watched(column, HeaderNames.IsAmong(columns.Header[column], HeaderRules.Quantities)))];
    private readonly SortedSet<int> _filled = [];

    public void Look()
    {
        for (int at = _empty.Count - 1; at >= 0; at--)
        {
            if (SaysSomething(_empty[at]))
            {
                _filled.Add(_empty[at].Column);
                _empty.RemoveAt(at);
            }
        }
    }

    public void Report(List<string> sentences)
    {
        if (_filled.Count == 0)
        {
            return;
        }

        int[] shown = [.. _filled.Take(MaxShown)];
        string names = string.Join(", ", shown.Select(column => FaultLog.Quote(columns.Header.NameOf(column))));
        string more = _filled.Count > MaxShown ? $" and {_filled.Count - MaxShown} more" : "";
        string[] ways = [.. shown.Select(WayToRead).OfType<string>()];
        string anyField = ways.Length == shown.Length ? ""
            : columns.Kind.IsGrid ? "To read a column as bids, rename it. "
            : $"-Column can read a column as one of {string.Join(", ", columns.Kind.Fields.Except(columns.Kind.Required))}. ";
        sentences.Add($"{columns.Source.Origin.Name}: {(_filled.Count == 1 ? "a column was" : "columns were")} not read: {names}{more}. "
            + string.Concat(ways) + anyField
            + $"To dismiss this, add -IgnoreColumn {string.Join(", ", shown.Select(column => Wildcards.For(columns.Header.NameOf(column))))}.");
    }

    // A quantity of 1 changes nothing. Nor do the row numbers that data tools write under no header.
    private bool SaysSomething(Watched watched)
    {
        ReadOnlySpan<byte> cell = table[watched.Column];
        bool mayCountRows = watched.Column == 0 && columns.Header is { IsGiven: false, Cells: ["", ..] };
        return !cell.IsEmpty
            && !(watched.IsQuantity && cell is [(byte)'1'])
            && !(mayCountRows && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9'));
    }

    private string? WayToRead(int column)
    {
        string header = columns.Header[column];
        if (TwoReadings.Of(header, columns.Kind.Fields) is { } choice)
        {
            return choice;
        }

        Field[] fields = Array.FindAll(columns.Kind.Fields, field => HeaderNames.MayHold(header, field));
        return fields.Length == 0
            ? null
            : $"To read {FaultLog.Quote(header)}, add {string.Join(" or ", fields.Select(field => ColumnChoices.Suggest(field, header)))}. ";
    }

    private sealed record Watched(int Column, bool IsQuantity);
}
