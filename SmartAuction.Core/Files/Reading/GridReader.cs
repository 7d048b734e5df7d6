using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Reads a grid with buyers down the side and items across the top. An empty cell is no bid. Columns headed Budget and
/// Cap, and rows labelled Reserve and Seller, hold those facts.
/// </summary>
internal sealed class GridReader(ColumnMap columns, MarketBuilder builder, NumberStyle style, CurrencyCheck currencies, Dictionary<Field, string> named)
    : TableReader(columns, builder, style, currencies)
{
    private static readonly Cause Totals = new("InvalidFile", "looks like totals, which would be read as bids. Delete it, or rename it if it is an id.");

    private readonly int _labels = columns[Field.Buyer] is var buyer and not ColumnMap.Absent ? buyer : LabelColumn(columns.Source.Preview());
    private readonly List<(int Column, int Item)> _items = [];
    private readonly HashSet<int> _known = [];

    /// <summary>The header is the first row that reaches beyond the labels, other than a line such as "Date: | 1 May".</summary>
    public static HeaderMatch? FindHeader(TableSource source, MarketFileOptions options)
    {
        HeaderRow[] rows = [.. source.Preview().SkipWhile(row => source.Delimiter is not null && IsDirective(row.Cells[0]))];
        int labels = LabelColumn(rows);
        return rows.FirstOrDefault(row => row.Cells.Length > labels + 1 && !(row.Cells.Length == labels + 2 && row.Cells[labels].EndsWith(':'))) is { } header
            ? new HeaderMatch(header, TableKind.Grid, options.NamedColumns())
            : null;
    }

    protected override void Begin(Place header)
    {
        _known.UnionWith([_labels, Columns[Field.Budget], Columns[Field.Cap]]);
        for (int column = 0; column < Columns.Header.Cells.Length; column++)
        {
            if (!Table[column].IsEmpty && _known.Add(column) && !RefuseTotals(column, header))
            {
                _items.Add((column, Builder.Items.IndexOf(Id(column), header)));
            }
        }
    }

    protected override void ReadRow(Place place)
    {
        RefuseUnheaded(place);
        string label = Table.Text(_labels);
        if (Labels(label, Field.Seller))
        {
            _items.ForEach(cell => Builder.SetSeller(cell.Item, Id(cell.Column), place));
        }
        else if (Labels(label, Field.Reserve))
        {
            _items.ForEach(cell => Builder.SetFact(Field.Reserve, cell.Item, Cell(cell.Column, Field.Reserve, place), place));
        }
        else if (!RefuseTotals(_labels, place))
        {
            int buyer = Builder.Buyers.IndexOf(Id(_labels), place);
            ReadLimits(buyer, place);
            _items.ForEach(cell => Builder.AddBid(buyer, cell.Item, Cell(cell.Column, Field.Bid, place), ExactAmount.Missing, place));
        }
    }

    private static bool IsDirective(string cell) => cell.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || cell.StartsWith("#TYPE", StringComparison.Ordinal);

    private static int LabelColumn(IEnumerable<HeaderRow> rows) =>
        rows.Select(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();

    private bool Labels(string label, Field field) => named.TryGetValue(field, out string? given)
        ? given.Length > 0 && given.Equals(label, StringComparison.OrdinalIgnoreCase)
        : HeaderNames.IsSynonym(HeaderNames.Key(label), field);

    private ExactAmount Cell(int column, Field field, Place place) =>
        field == Field.Bid && Table[column] is [(byte)'-'] ? ExactAmount.Missing : Amounts.Read(column, Columns.Header.Cells[column], field, place);

    private bool RefuseTotals(int column, Place place)
    {
        bool isTotal = HeaderNames.IsTotal(Table.Text(column));
        if (isTotal)
        {
            Builder.Faults.Add(place, null, Table.Text(column), Totals);
        }

        return isTotal;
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
