using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Walks the rows below a header and hands those that are whole to the reader of their layout.</summary>
internal abstract class TableReader : IDisposable
{
    private readonly RowShape _shape;
    private readonly SlippedText _slips;

    protected TableReader(ColumnMap columns, MarketBuilder builder, NumberStyle style, CurrencyCheck currencies)
    {
        Columns = columns;
        Builder = builder;
        Currencies = currencies;
        Table = columns.Source.Open();
        Amounts = new AmountReader(Table, style, currencies, builder.Faults);
        _shape = new RowShape(Table, columns, builder.Faults);
        _slips = new SlippedText(Table, columns);
    }

    protected ColumnMap Columns { get; }

    protected MarketBuilder Builder { get; }

    protected Table Table { get; }

    protected AmountReader Amounts { get; }

    protected CurrencyCheck Currencies { get; }

    public void ReadAll(CancellationToken cancellation)
    {
        Origin origin = Columns.Source.Origin;
        PassHeader(origin);
        Begin(new Place(origin, Columns.Header.Line));
        while (Table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            Place place = new(origin, Table.Line);
            if (_shape.HoldsData(place))
            {
                _slips.Look(place);
                ReadRow(place);
            }
        }

        _shape.End();
        _slips.Report(Builder.Warnings);
        End();
    }

    public void Dispose() => Table.Dispose();

    /// <summary>Called with the table on its header.</summary>
    protected virtual void Begin(Place header)
    {
    }

    protected abstract void ReadRow(Place place);

    protected virtual void End()
    {
    }

    protected ReadOnlySpan<byte> Id(int column) => Columns.Source.IsGuarded ? FormulaGuard.Remove(Table[column]) : Table[column];

    protected ExactAmount Amount(Field field, Place place) =>
        Columns[field] is var column and not ColumnMap.Absent ? Amounts.Read(column, Columns.Header.Cells[column], field, place) : ExactAmount.Missing;

    protected void ReadLimits(int buyer, Place place)
    {
        Builder.SetFact(Field.Budget, buyer, Amount(Field.Budget, place), place);
        Builder.SetFact(Field.Cap, buyer, Amount(Field.Cap, place), place);
    }

    protected void SeeCurrencyIn(string header, Place place)
    {
        if (HeaderNames.CurrencyOf(header) is { } currency)
        {
            Currencies.See(currency, place, header, header);
        }
    }

    private void PassHeader(Origin origin)
    {
        Tally lookLikeData = new();
        while (Table.Read() && Table.Line < Columns.Header.Line)
        {
            if (Columns[Field.Bid] is var bid and not ColumnMap.Absent && Columns.Match.Kind.Required.All(field => !Table[Columns[field]].IsEmpty)
                && Table.Text(bid) is { Length: <= WrittenAmount.MaxLength } text && WrittenAmount.Split(text) is not null)
            {
                lookLikeData.Add(new Place(origin, Table.Line).ToString());
            }
        }

        lookLikeData.Report(Builder.Warnings, "Rows above the header look like bids but were read as titles", "If they are bids, move them below it.");
        Place place = new(origin, Columns.Header.Line);
        if (Table.Damage is { } damage)
        {
            Builder.Faults.Add(place, "InvalidFile", damage);
        }

        foreach (Field field in Columns.Fields.Where(field => field is Field.Bid or Field.Value or Field.Reserve or Field.Budget))
        {
            SeeCurrencyIn(origin.HeaderOf(field), place);
        }
    }
}
