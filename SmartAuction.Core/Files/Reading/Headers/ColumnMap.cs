using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Which column of a table holds each field, once nothing about that is in doubt.</summary>
internal sealed class ColumnMap
{
    public const int Absent = -1;

    private const int MaxHeadersShown = 20;

    private readonly int[] _columns;

    private ColumnMap(TableSource source, HeaderMatch match)
    {
        Source = source;
        Match = match;
        _columns = Array.ConvertAll(Enum.GetValues<Field>(), field => match[field] is [int only] ? only : Absent);
        foreach (Field field in Fields)
        {
            source.Origin.Headers[field] = Header.Cells[this[field]];
        }
    }

    public TableSource Source { get; }

    public HeaderMatch Match { get; }

    public HeaderRow Header => Match.Row;

    public IEnumerable<Field> Fields => Match.Kind.Fields.Where(candidate => this[candidate] != Absent);

    private Place Place => new(Source.Origin, Header.Line);

    public int this[Field wanted] => _columns[(int)wanted];

    /// <summary>Finds the header. What is missing or in doubt goes to <paramref name="faults"/>.</summary>
    public static ColumnMap? Find(TableSource source, TableKind kind, MarketFileOptions options, FaultLog faults)
    {
        HeaderMatch? match = kind == TableKind.Grid ? GridReader.FindHeader(source, options) : HeaderMatch.Search(source, kind, options);
        if (match is null)
        {
            faults.Add(new Place(source.Origin, 0), "MissingColumn", kind == TableKind.Grid
                ? "There is no grid here. It needs items across the top and buyers down the side."
                : $"It is empty. A table of {kind.Name} needs a header with {string.Join(", ", kind.Required)}.");
            return null;
        }

        ColumnMap map = new(source, match);
        map.CheckMissing(faults);
        map.CheckAmbiguous(faults);
        return map;
    }

    public static string Suggest(Field field, string header) => $"-Column @{{ {field} = {FaultLog.Quote(header.Replace("'", "''", StringComparison.Ordinal))} }}";

    public string ListHeaders() => List(Header.Cells.Where(cell => cell.Length > 0));

    public string Describe()
    {
        string ignored = Match.Kind == TableKind.Grid ? "" : List(Ignored());
        return $"{Place} is the header: {string.Join(", ", Fields.Select(field => $"{field} is {FaultLog.Quote(Header.Cells[this[field]])}").DefaultIfEmpty("items only"))}{(ignored.Length > 0 ? $"; ignored: {ignored}" : "")}.";
    }

    /// <summary>A warning for each ignored column that looks like a limit which this table lacks.</summary>
    public IEnumerable<string> Doubts() =>
        from lacking in Match.Kind.Fields.Except(Fields).Except(Match.Named)
        from header in Ignored()
        where HeaderNames.Suggests(header, lacking)
        select $"{Source.Origin.Name}: column {FaultLog.Quote(header)} was not read as the {lacking}. If that is what it holds, add {Suggest(lacking, header)}.";

    private static string List(IEnumerable<string> headers) =>
        string.Join(", ", headers.Take(MaxHeadersShown + 1).Select((header, index) => index < MaxHeadersShown ? FaultLog.Quote(header) : "…"));

    private IEnumerable<string> Ignored() => Header.Cells.Where((cell, column) => cell.Length > 0 && !_columns.Contains(column));

    private void CheckMissing(FaultLog faults)
    {
        if (Match.Missing is [_, ..] missing)
        {
            string example = string.Join("; ", missing.Select(field => $"{field} = '<header>'"));
            string grid = missing.Contains(Field.Item) && missing.Contains(Field.Bid) ? " For a grid with items across the top, use -Layout Matrix." : "";
            string delimiter = Source.Delimiter is not null && Header.Cells.Length == 1 ? " If the fields are split by another character, name it with -Delimiter." : "";
            faults.Add(Place, "MissingColumn", $"No column for {string.Join(", ", missing)} among {ListHeaders()}. Name it with -Column @{{ {example} }}.{grid}{delimiter}");
        }
    }

    private void CheckAmbiguous(FaultLog faults)
    {
        foreach (Field field in Match.Kind.Fields)
        {
            string[] headers = Array.ConvertAll(Match[field], column => Header.Cells[column]);
            if (headers.Length > 1)
            {
                string wayOut = headers.Distinct().Count() < headers.Length
                    ? "Rename or remove all but one."
                    : $"Choose with {string.Join(" or ", headers.Take(MaxHeadersShown).Select(header => Suggest(field, header)))}.";
                faults.Add(Place, "AmbiguousColumn", $"Each of {List(headers)} could be the {field} column. {wayOut}");
            }
            else if (headers is [string header] && !Match.Named.Contains(field))
            {
                CheckGuess(field, header, faults);
            }
        }
    }

    private void CheckGuess(Field field, string header, FaultLog faults)
    {
        if (field == Field.Budget && this[Field.Cap] == this[field])
        {
            faults.Add(Place, "AmbiguousColumn", $"{FaultLog.Quote(header)} could be the Budget or the Cap column. Choose with {Suggest(Field.Budget, header)} or {Suggest(Field.Cap, header)}.");
        }
        else if (field is Field.Bid or Field.Value or Field.Reserve or Field.Budget && HeaderNames.NamesScale(header))
        {
            faults.Add(Place, "AmbiguousColumn", $"{FaultLog.Quote(header)} seems to be in a unit of its own. Write the amounts in full, or take them as they stand with {Suggest(field, header)}.");
        }
    }
}
