using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The columns of one row that could hold each field, if that row is the header.</summary>
internal sealed class HeaderMatch
{
    private readonly Dictionary<Field, int[]> _candidates = [];

    public HeaderMatch(HeaderRow row, TableKind kind, Dictionary<Field, string> named)
    {
        Row = row;
        Kind = kind;
        foreach (Field field in kind.Fields.Where(named.ContainsKey))
        {
            // A table without the named header falls back on guessing, because a market's tables may each have their own.
            int[] columns = Called(named[field]);
            if (columns.Length > 0 || named[field].Length == 0)
            {
                _candidates[field] = columns;
                Named.Add(field);
            }
        }

        int[] taken = [.. _candidates.Values.SelectMany(columns => columns)];
        string[] keys = [.. row.Cells.Select((cell, column) => taken.Contains(column) ? "" : HeaderNames.Key(cell))];
        foreach (Field field in kind.Fields.Except(Named))
        {
            _candidates[field] = Guess(keys, field);
        }
    }

    public HeaderRow Row { get; }

    public TableKind Kind { get; }

    /// <summary>The fields that -Column settled in this table.</summary>
    public List<Field> Named { get; } = [];

    public Field[] Missing => Array.FindAll(Kind.Required, required => this[required].Length == 0);

    /// <summary>A title may hold one word that looks like a header, but hardly two.</summary>
    public bool IsCertain => Missing.Length == 0 && FieldCount > 1;

    /// <summary>Higher for a likelier header.</summary>
    public (bool IsComplete, int Fields, int Cells) Score => (Missing.Length == 0, FieldCount, Row.Cells.Length);

    private int FieldCount => _candidates.Values.Count(columns => columns.Length > 0);

    public int[] this[Field wanted] => _candidates.GetValueOrDefault(wanted, []);

    /// <summary>The likeliest header among the first rows; null if the table is empty.</summary>
    public static HeaderMatch? Search(TableSource source, TableKind kind, MarketFileOptions options)
    {
        Dictionary<Field, string> named = options.NamedColumns();
        HeaderMatch? best = null;
        foreach (HeaderRow row in source.Preview())
        {
            HeaderMatch match = new(row, kind, named);
            if (match.IsCertain)
            {
                return match;
            }

            best = best is null || match.Score.CompareTo(best.Score) > 0 ? match : best;
        }

        return best;
    }

    private int[] Called(string header)
    {
        if (header.Length == 0)
        {
            return [];
        }

        string letters = HeaderNames.Letters(header);
        return Columns(Row.Cells, cell => cell == header) is { Length: > 0 } exact
            ? exact
            : Columns(Row.Cells, cell => letters.Length > 0 && HeaderNames.Letters(cell) == letters);
    }

    private int[] Guess(string[] keys, Field field)
    {
        bool strict = Kind == TableKind.Grid || keys.Any(key => HeaderNames.IsOwnName(key, field));
        int[] columns = Columns(keys, key => HeaderNames.IsSynonym(key, field) || (!strict && HeaderNames.IsLoose(key, field)));
        return columns.Length == 0 && Kind.Required is [var id] && id == field ? Columns(keys, key => key is "id" or "name") : columns;
    }

    private static int[] Columns(string[] cells, Func<string, bool> test) => [.. Enumerable.Range(0, cells.Length).Where(column => test(cells[column]))];
}
