using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Which column of a table holds each field, once nothing about that is in doubt.</summary>
internal sealed class ColumnMap
{
    private const int MaxHeadersShown = 20;

    private ColumnMap(TableSource source, HeaderMatch match)
    {
        Source = source;
        Match = match;
        FieldColumns plain = new(field => field.Rule().Type != FieldType.Remark && match[field] is [int only] ? only : FieldColumns.Absent);
        bool isPlainWhole = match.Kind.Required.All(plain.Has) && !match.Repeats.Exists(own => own[Field.Bid] == plain[Field.Bid]);
        IEnumerable<FieldColumns> repeats = RepeatedColumns.Complete(match.Repeats, plain);
        Sets = match.Repeats.Count == 0 || isPlainWhole ? [plain, .. repeats] : [.. repeats];
        CurrencyColumn =
            Array.FindIndex(Header.Cells, cell => HeaderNames.IsAmong(cell, HeaderRules.Currencies) && !match.Choices.Hides(cell));
    }

    public TableSource Source { get; }

    public HeaderMatch Match { get; }

    public TableKind Kind => Match.Kind;

    public HeaderRow Header => Match.Row;

    /// <summary>The columns of each bid in a row. Any other table has one set.</summary>
    public FieldColumns[] Sets { get; }

    public int CurrencyColumn { get; }

    /// <summary>The columns of ids, amounts and counts, each with its field.</summary>
    public IEnumerable<(Field Field, int Column)> Used => Sets.SelectMany(set => set.Fields.Select(used => (used, set[used]))).Distinct();

    public IEnumerable<(Field Field, int Column)> Amounts => Used.Where(used => used.Field.Rule().Type == FieldType.Amount);

    /// <summary>Whether the rows are those of a market that was saved or piped.</summary>
    public bool IsSaved => Source.IsSaved || Array.Exists(Header.Cells, VersionColumn.Is);

    public Place Place => new(Source.Origin, Header.Line);

    /// <summary>Finds the header. What is missing or in doubt goes to <paramref name="faults"/>.</summary>
    public static ColumnMap? Find(TableSource source, TableKind kind, ColumnChoices choices, FaultLog faults)
    {
        HeaderMatch? match = kind.IsGrid ? GridHeader.Find(source, choices) : HeaderMatch.Search(source, kind, choices);
        if (match is null)
        {
            faults.Add(new Place(source.Origin, 0), "MissingColumn", kind.IsGrid
                ? "There is no grid here. It needs items across the top and buyers down the side."
                : $"It is empty. A table of {kind.Name} needs a header with {string.Join(", ", kind.Required)}.");
            return null;
        }

        ColumnMap map = new(source, match);
        Array.ForEach(map.Header.Cells, cell => VersionColumn.RefuseNewer(cell, map.Place));
        map.CheckMissing(faults);
        map.CheckAmbiguous(faults);
        return map;
    }

    public bool IsRead(int column) => column == CurrencyColumn
        || Array.Exists(Sets, set => set.Fields.Any(field => set[field] == column))
        || Match[Field.Status].Contains(column)
        || Match[Field.Time].Contains(column);

    /// <summary>Lets messages call each field by its header in this set.</summary>
    public void NameFields(FieldColumns set)
    {
        Source.Origin.Headers.Clear();
        foreach (Field field in set.Fields)
        {
            Source.Origin.Headers[field] = Header.NameOf(set[field]);
        }
    }

    public string ListHeaders() => List(Header.Cells.Where(cell => cell.Length > 0));

    public string Describe()
    {
        IEnumerable<string> fields = Used
            .Concat(((Field[])[Field.Status, Field.Time]).SelectMany(field => Match[field].Select(column => (Field: field, Column: column))))
            .Select(used => $"{used.Field} is {FaultLog.Quote(Header.NameOf(used.Column))}");
        string ignored = Kind.IsGrid ? "" : List(Header.Cells.Where((cell, column) => cell.Length > 0 && !IsRead(column)));
        return $"{Place} is the {(Header.IsGiven ? "first row" : "header")}: {string.Join(", ", fields.DefaultIfEmpty("items only"))}"
            + (ignored.Length > 0 ? $"; ignored: {ignored}." : ".");
    }

    private static string List(IEnumerable<string> headers) =>
        string.Join(", ", headers.Take(MaxHeadersShown + 1).Select((header, index) => index < MaxHeadersShown ? FaultLog.Quote(header) : "…"));

    private void CheckMissing(FaultLog faults)
    {
        if (Match.Missing is not [_, ..] missing)
        {
            return;
        }

        string example = string.Join("; ", missing.Select(field => $"{field} = '<header>'"));
        string message = $"No column for {string.Join(", ", missing)} among {ListHeaders()}. Name it with -Column @{{ {example} }}.";
        if (Kind.HoldsBids && !Header.IsGiven && !Source.StartsWithHeader && Header.Cells.Any(WrittenAmount.IsAmount))
        {
            message += " If the table has no header, name its columns in order with -Header, as in -Header Buyer, Item, Bid.";
        }

        if (missing is [_, .., Field.Bid] || (missing.Contains(Field.Item) && Match[Field.Bid].Length > 1))
        {
            message += " For a grid of buyers and items, use -Layout Matrix.";
        }

        if (Source.Delimiter is not null && Header.Cells.Length == 1)
        {
            message += " If the fields are split by another character, name it with -Delimiter.";
        }

        faults.Add(Place, "MissingColumn", message);
    }

    private void CheckAmbiguous(FaultLog faults)
    {
        foreach (Field field in Kind.Fields.Where(field => field.Rule().Type != FieldType.Remark && Match[field].Length > 1))
        {
            string[] headers = Array.ConvertAll(Match[field], Header.NameOf);
            string wayOut = headers.Distinct().Count() < headers.Length
                ? $"Rename or remove all but one, or choose by position, as in -Column @{{ {field} = {Match[field][0] + 1} }}."
                : $"Choose with {string.Join(" or ", headers.Take(MaxHeadersShown).Select(header => ColumnChoices.Suggest(field, header)))}.";
            faults.Add(Place, "AmbiguousColumn", $"Each of {List(headers)} could be the {field} column. {wayOut}");
        }

        foreach ((Field field, int column) in Amounts.Where(used => !Match.Named.Contains(used.Field)))
        {
            string header = Header.NameOf(column);
            if (field == Field.Budget && Used.Contains((Field.Cap, column)))
            {
                faults.Add(Place, "AmbiguousColumn", $"{FaultLog.Quote(header)} could be the Budget or the Cap column. "
                    + $"Choose with {ColumnChoices.Suggest(Field.Budget, header)} or {ColumnChoices.Suggest(Field.Cap, header)}.");
            }
            else if (HeaderNames.NamesScale(header))
            {
                faults.Add(Place, null, header, AmountUnits.OwnScale(field, header));
            }
        }
    }
}
