using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Reads a grid with buyers down the side and items across the top. An empty cell is no bid. Columns headed Budget and
/// Cap, and rows labelled Reserve and Seller, hold those facts.
/// </summary>
internal sealed class GridReader(ColumnMap columns, MarketBuilder builder, NumberStyle style, CurrencyCheck currencies, Dictionary<Field, string> named)
    : TableReader(columns, builder, style, currencies)
{
    private static readonly Cause Totals = new("InvalidFile", "looks like totals or other figures about the bids, which would be read as bids. Delete it, or rename it if it is an id.");

    private static readonly Cause Sideways = new(
        "InvalidFile", "would be read as an id. A grid has buyers down the side with Budget and Cap columns, and items across the top with Reserve and Seller rows. Transpose it, or rename this if it is an id.");

    private static readonly Cause AmountAsNote = new("AmbiguousColumn", "is in a column of notes. If the column is an item, rename it; otherwise add a word to the note.");

    private static readonly Field[] RowFacts = [Field.Reserve, Field.Seller];
    private static readonly Field[] ColumnFacts = [Field.Budget, Field.Cap];

    private readonly int _labels = columns[Field.Buyer] is var buyer and not ColumnMap.Absent ? buyer : LabelColumn(columns.Source.Preview());
    private readonly List<(int Column, int Item)> _items = [];
    private readonly HashSet<int> _known = [];
    private readonly int[] _notes = [.. Enumerable.Range(0, columns.Header.Cells.Length).Where(column => HeaderNames.IsNotes(columns.Header.Cells[column]))];
    private readonly Tally _perhapsFacts = new();

    /// <summary>
    /// The header is the first row that reaches beyond the labels, other than a line such as "Date: | 1 May".
    /// If no amount comes before a row labelled Buyer, it is that row, and those above are titles.
    /// </summary>
    public static HeaderMatch? FindHeader(TableSource source, MarketFileOptions options)
    {
        HeaderRow[] rows = [.. source.Preview().SkipWhile(row => source.Delimiter is not null && IsDirective(row.Cells[0]))];
        int labels = LabelColumn(rows);
        HeaderRow[] wide = Array.FindAll(rows, row => row.Cells.Length > labels + 1 && !(row.Cells.Length == labels + 2 && row.Cells[labels].EndsWith(':')));
        HeaderRow? labelled = wide.FirstOrDefault(row => HeaderNames.IsSynonym(HeaderNames.Key(row.Cells[labels]), Field.Buyer) || row.Cells.Skip(labels + 1).Any(IsAmount));
        bool followsTitles = labelled is not null && !labelled.Cells.Skip(labels + 1).Any(IsAmount);
        return (followsTitles ? labelled : wide.FirstOrDefault()) is { } header
            ? new HeaderMatch(header, TableKind.Grid, options.NamedColumns())
            : null;
    }

    protected override void Begin(Place header)
    {
        _known.UnionWith([_labels, Columns[Field.Budget], Columns[Field.Cap], .. _notes]);
        Dictionary<int, int> columnOf = [];
        for (int column = 0; column < Columns.Header.Cells.Length; column++)
        {
            if (Table[column].IsEmpty || !_known.Add(column) || RefuseLabel(Table.Text(column), ColumnFacts, RowFacts, header))
            {
                continue;
            }

            int item = Builder.Items.IndexOf(Id(column), header);
            _items.Add((column, item));
            if (item != IdTable.Refused && !columnOf.TryAdd(item, column))
            {
                Builder.Warnings.Add($"{header}: {FaultLog.Quote(Table.Text(column))} heads columns {columnOf[item] + 1} and {column + 1}, which were read as one item. If they are two, rename one.");
            }
        }
    }

    protected override void ReadRow(Place place)
    {
        RefuseUnheaded(place);
        foreach (int column in _notes.Where(column => column != _labels && IsAmount(Table.Text(column))))
        {
            Builder.Faults.Add(place, Columns.Header.Cells[column], Table.Text(column), AmountAsNote);
        }

        string label = Table.Text(_labels);
        if (Labels(label, Field.Seller))
        {
            _items.ForEach(cell => Builder.SetSeller(cell.Item, Id(cell.Column), place));
        }
        else if (Labels(label, Field.Reserve))
        {
            CheckUnit(label, place);
            _items.ForEach(cell => Builder.SetFact(Field.Reserve, cell.Item, Cell(cell.Column, Field.Reserve, place), place));
        }
        else if (!RefuseLabel(label, RowFacts, ColumnFacts, place))
        {
            int buyer = Builder.Buyers.IndexOf(Id(_labels), place);
            ReadLimits(buyer, place);
            _items.ForEach(cell => Builder.AddBid(buyer, cell.Item, Cell(cell.Column, Field.Bid, place), ExactAmount.Missing, place));
        }
    }

    protected override void End() =>
        _perhapsFacts.Report(Builder.Warnings, "Labels that sound like limits were read as buyers or items", "If one holds a Reserve, Budget or Cap, name it with -Column.");

    private static bool IsAmount(string cell) => cell.Length <= WrittenAmount.MaxLength && WrittenAmount.Split(cell) is not null;

    private static bool IsDirective(string cell) => cell.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || cell.StartsWith("#TYPE", StringComparison.Ordinal);

    private static int LabelColumn(IEnumerable<HeaderRow> rows) =>
        rows.Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();

    private bool Labels(string label, Field field) => named.TryGetValue(field, out string? given)
        ? given.Length > 0 && given.Equals(label, StringComparison.OrdinalIgnoreCase)
        : HeaderNames.IsSynonym(HeaderNames.Key(label), field);

    private ExactAmount Cell(int column, Field field, Place place) =>
        field == Field.Bid && Table[column] is [(byte)'-'] ? ExactAmount.Missing : Amounts.Read(column, Columns.Header.Cells[column], field, place);

    private void CheckUnit(string label, Place place)
    {
        SeeCurrencyIn(label, place);
        if (HeaderNames.NamesScale(label) && !named.ContainsKey(Field.Reserve))
        {
            Builder.Faults.Add(place, null, label, new Cause(
                "AmbiguousColumn", $"seems to be in a unit of its own. Write the amounts in full, or take them as they stand with {ColumnMap.Suggest(Field.Reserve, label)}."));
        }
    }

    // Any label can be an id, so figures under one that is not would silently become bids.
    private bool RefuseLabel(string label, Field[] thisWay, Field[] otherWay, Place place)
    {
        string key = HeaderNames.Key(label);
        Field[] open = Array.FindAll(thisWay, field => named.GetValueOrDefault(field) != "");
        Field[] meant = Array.FindAll(open, field => field != Field.Seller && HeaderNames.IsLoose(key, field));
        Cause? cause = HeaderNames.IsSummary(label) ? Totals
            : Array.Exists(otherWay, field => HeaderNames.IsOwnName(key, field) || (field != Field.Seller && HeaderNames.IsSynonym(key, field))) ? Sideways
            : meant.Length > 0 ? new Cause(
                "AmbiguousColumn",
                $"could be an id or hold the {string.Join(" or ", meant)}. Name it with {string.Join(" or ", meant.Select(field => ColumnMap.Suggest(field, label)))}, delete it, or rename it if it is an id.")
            : null;
        if (cause is not null)
        {
            Builder.Faults.Add(place, null, label, cause);
        }
        else if (Array.Exists(open, field => !named.ContainsKey(field) && Columns[field] == ColumnMap.Absent && HeaderNames.Suggests(label, field)))
        {
            _perhapsFacts.Add($"{FaultLog.Quote(label)} ({place})");
        }

        return cause is not null;
    }

    private void RefuseUnheaded(Place place)
    {
        for (int column = Table.FirstFilled(); column >= 0; column = Table.FirstFilled(column + 1))
        {
            if (!_known.Contains(column))
            {
                Builder.Faults.Add(place, null, Table.Text(column), new Cause("MissingField", $"is in column {column + 1}, which has no item above it in {place.Origin.LineWord} {Columns.Header.Line}."));
            }
        }
    }
}
