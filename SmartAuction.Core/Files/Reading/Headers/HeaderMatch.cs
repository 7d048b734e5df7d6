using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The columns of one row that could hold each field, if that row is the header.</summary>
internal sealed class HeaderMatch
{
    private readonly Dictionary<Field, int[]> _candidates = [];

    public HeaderMatch(HeaderRow row, TableKind kind, ColumnChoices choices)
    {
        Row = row;
        Kind = kind;
        Choices = choices;
        foreach (Field field in kind.Fields.Where(choices.Named.ContainsKey))
        {
            // A table without the named header falls back on guessing, because a market's tables may each have their own.
            int[] columns = Chosen(field);
            if (columns.Length > 0 || choices.Named[field].Length == 0)
            {
                _candidates[field] = columns;
                Named.Add(field);
            }
        }

        string[] shown = Array.ConvertAll(row.Cells, cell => choices.Hides(cell) ? "" : cell);
        Repeats = kind == TableKind.Bids ? RepeatedColumns.Find(shown, choices) : [];
        HashSet<int> taken =
            [.. _candidates.Values.SelectMany(columns => columns), .. Repeats.SelectMany(own => own.Fields.Select(field => own[field]))];
        string[] Keys(string[] cells) => [.. cells.Select((cell, column) => taken.Contains(column) ? "" : HeaderText.Key(cell))];
        string[] keys = Keys(shown);
        foreach (Field field in kind.Fields.Except(Named))
        {
            // A pattern such as Bid* is meant for the columns that the table can do without.
            int[] columns = Guess(keys, field);
            bool isNeeded = kind.Required.Contains(field) && !Repeats.Exists(own => own.Has(field));
            _candidates[field] = columns.Length == 0 && isNeeded ? Guess(Keys(row.Cells), field) : columns;
        }
    }

    public HeaderRow Row { get; }

    public TableKind Kind { get; }

    public ColumnChoices Choices { get; }

    /// <summary>The fields that -Column settled in this table.</summary>
    public List<Field> Named { get; } = [];

    /// <summary>The numbered columns of each further bid in a row.</summary>
    public List<FieldColumns> Repeats { get; }

    public Field[] Missing => Array.FindAll(Kind.Required, required => !Holds(required));

    /// <summary>A title may hold one word that looks like a header, but hardly two.</summary>
    public bool IsCertain => Missing.Length == 0 && FieldCount > 1;

    /// <summary>Higher for a likelier header.</summary>
    public (bool IsComplete, int Fields, int Cells) Score => (Missing.Length == 0, FieldCount, Row.Cells.Length);

    private int FieldCount => Kind.Fields.Count(candidate => candidate.Rule().Type != FieldType.Remark && Holds(candidate));

    public int[] this[Field wanted] => _candidates.GetValueOrDefault(wanted, []);

    /// <summary>The likeliest header among the first rows; null if the table is empty.</summary>
    public static HeaderMatch? Search(TableSource source, TableKind kind, ColumnChoices choices)
    {
        HeaderMatch? best = null;
        foreach (HeaderRow row in source.Preview().SkipWhile(source.IsDirective))
        {
            if (kind.HoldsBids && choices.Header is { } given)
            {
                return new HeaderMatch(row.Under(given), kind, choices);
            }

            HeaderMatch match = new(row, kind, choices);
            if (match.IsCertain || (kind == TableKind.Sellers && match.Missing.Length == 0 && row.Cells.Length > 1))
            {
                // Where positions name the columns, an amount in place of the bid's header shows that there is no header.
                bool isData = match[Field.Bid] is [int bid] && match.PositionOf(Field.Bid) is not null && WrittenAmount.IsAmount(row[bid]);
                return isData ? new HeaderMatch(row.Under([]), kind, choices) : match;
            }

            best = best is null || match.Score.CompareTo(best.Score) > 0 ? match : best;
        }

        return best;
    }

    /// <summary>Whether a table that is named like one of sellers says who each row is.</summary>
    public static bool NamesSellers(TableSource source, ColumnChoices choices) =>
        Search(source, TableKind.Sellers, choices)?[Field.Seller] is [_];

    private static int[] Columns(string[] cells, Func<string, bool> test) =>
        [.. Enumerable.Range(0, cells.Length).Where(column => test(cells[column]))];

    private bool Holds(Field field) => this[field].Length > 0 || (Repeats.Count > 0 && Repeats.TrueForAll(own => own.Has(field)));

    // In a list, numbers are headers if the row has them all. In a grid such headers are lots.
    private int? PositionOf(Field field)
    {
        bool applies = Kind.HoldsBids || field != Kind.Required[0];
        bool areHeaders = !Kind.IsGrid
            && Choices.Named.Values.Where(choice => choice.All(char.IsAsciiDigit) && choice != "").All(Row.Cells.Contains);
        return applies && !areHeaders && ColumnChoices.PositionIn(Choices.Named.GetValueOrDefault(field, "")) is int position
            && position <= Row.Width
            ? position
            : null;
    }

    private int[] Chosen(Field field)
    {
        if (PositionOf(field) is int position)
        {
            return [position - 1];
        }

        string header = Choices.Named[field];
        string letters = HeaderText.Letters(header);
        int[] exact = Columns(Row.Cells, cell => header.Length > 0 && cell == header);
        int[] alike = Columns(Row.Cells, cell => letters.Length > 0 && HeaderText.Letters(cell) == letters);
        return exact.Length > 0 ? exact : alike;
    }

    private int[] Guess(string[] keys, Field field)
    {
        bool strict = field.Rule().Type != FieldType.Remark && (Kind.IsGrid || keys.Any(key => HeaderNames.IsOwnName(key, field)));
        int[] columns = Columns(keys, key => HeaderNames.IsSynonym(key, field) || (!strict && HeaderNames.IsLoose(key, field)));

        // A table of sellers decides nothing, so a Seller Name beside the Seller is a detail and no reason to stop.
        if (Kind == TableKind.Sellers && columns.Length > 1)
        {
            return [columns.MinBy(column => keys[column].EndsWith("name", StringComparison.Ordinal))];
        }

        return columns.Length == 0 && Kind.Required is [var id] && id == field ? Columns(keys, key => key is "id" or "name") : columns;
    }
}
