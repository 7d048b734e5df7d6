using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Walks the rows below a header and hands those that are whole to the reader of their layout.</summary>
internal abstract class TableReader : IDisposable
{
    private readonly RowShape _shape;
    private readonly SlippedText _slips;
    private readonly SheetMarks _marks;
    private readonly UnreadColumns _unread;
    private readonly StatusReader _statuses;
    private readonly TimeReader _times;
    private readonly NumberStyle _style;
    private readonly bool _isText;
    private readonly bool _isGuarded;
    private byte[] _lastCurrency = [];

    protected TableReader(ColumnMap columns, ColumnRoles roles, MarketReading reading, NumberStyle style)
    {
        Columns = columns;
        Reading = reading;
        Builder = reading.Builder;
        Table = columns.Source.Open();
        Amounts = new AmountReader(Table, style, Builder.Currencies, Builder.Faults);
        Details = new DetailReader(Table, columns, roles.Details, Builder);
        _shape = new RowShape(Table, columns, roles, Builder.Faults);
        _slips = new SlippedText(Table, columns);
        _marks = new SheetMarks(Table, columns.Header, roles);
        _unread = new UnreadColumns(Table, columns, roles.Unread);
        _statuses = new StatusReader(Table, columns);
        _times = new TimeReader(Table, columns, roles.Times, reading.Dates, Builder.Times);
        _style = style;
        _isText = columns.Source.Delimiter is not null;
        _isGuarded = columns.Source.IsGuarded;
    }

    protected ColumnMap Columns { get; }

    protected MarketReading Reading { get; }

    protected MarketBuilder Builder { get; }

    protected Table Table { get; }

    protected AmountReader Amounts { get; }

    protected DetailReader Details { get; }

    /// <summary>Whether the current row's bids are marked as withdrawn.</summary>
    protected bool IsWithdrawn { get; private set; }

    public void ReadAll(CancellationToken cancellation)
    {
        Origin origin = Columns.Source.Origin;
        bool hasRemarks = _statuses.HasColumns || _times.HasColumn || Columns.CurrencyColumn != FieldColumns.Absent;
        bool sawEveryRow = true;
        for (bool hasRow = PassHeader(); hasRow; hasRow = Table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            Place place = new(origin, Table.Line);
            long faultsBefore = Builder.Faults.Count;
            _unread.Look();
            if (_shape.HoldsData(place) && (_isText || _marks.HasDataOfItsOwn(place)))
            {
                _slips.Look(place);
                if (hasRemarks)
                {
                    ReadRemarks(place);
                }

                ReadRow(place);
            }
            else if (Builder.Faults.Count > faultsBefore)
            {
                sawEveryRow = false;
                OnRefusedRow(place);
            }
        }

        Builder.Times.OfRow = MarketData.NoTime;
        Details.End();
        _style.SawEveryRow = sawEveryRow;
        _shape.End();
        _times.End(Builder.Warnings, sawEveryRow);
        _slips.Report(Builder.Warnings);
        _marks.Report(Builder.Warnings);
        _statuses.Report(Builder.Warnings);
        _unread.Report(Reading.Unread);
        Amounts.Report(Builder.Warnings);
        End();
    }

    public void Dispose() => Table.Dispose();

    /// <summary>Called with the table on its header, if it has one of its own.</summary>
    protected virtual void Begin(Place header)
    {
    }

    protected abstract void ReadRow(Place place);

    /// <summary>Called for a row that cannot be read as a whole. Its fault has been logged.</summary>
    protected virtual void OnRefusedRow(Place place)
    {
    }

    protected abstract void End();

    protected ReadOnlySpan<byte> Id(int column) => _isGuarded ? FormulaGuard.Remove(Table[column]) : Table[column];

    /// <summary>The index of the buyer or the item that a cell names.</summary>
    protected int IndexOf(IdReader ids, int column, Place place) =>
        ids.IndexOf(Id(column), _isText ? null : Table.ValueOf(column), column, place);

    protected ExactAmount Amount(FieldColumns set, Field field, Place place) =>
        set[field] is var column and not FieldColumns.Absent
            ? Amounts.Read(column, Columns.Header.NameOf(column), field, place)
            : ExactAmount.Missing;

    /// <summary>Sets a fact of a buyer or an item from a cell.</summary>
    protected void ReadFact(Field fact, int owner, int column, Place place)
    {
        if (Builder.IsEditing && Table.ValueOf(column) is not null)
        {
            Builder.ForgetOriginal(fact, owner);
        }

        if (fact == Field.Seller)
        {
            Builder.Sellers.Set(owner, Id(column), place);
        }
        else if (!Table[column].IsEmpty)
        {
            Builder.SetFact(fact, owner, Amounts.Read(column, Columns.Header.NameOf(column), fact, place), place);
        }
    }

    /// <summary>The amount of a withdrawn bid is only compared, so it may be anything.</summary>
    protected void Withdraw(int buyer, int item, int column, Place place)
    {
        bool isAmount = WrittenAmount.IsAmount(Table.Text(column));
        Builder.Withdrawn.Add(buyer, item, isAmount ? Amounts.Read(column, Columns.Header.NameOf(column), Field.Bid, place) : default, place);
    }

    /// <summary>Notes the currency and the unit that the header or label of some amounts names.</summary>
    protected void SeeUnitIn(string header, Field field, Place place)
    {
        Reading.Units.Add(field, header, place, Columns.Match.Choices.Named.ContainsKey(field));
        if (HeaderText.CurrencyOf(header) is { } currency)
        {
            Builder.Currencies.See(currency, place, header, header);
        }
    }

    private void ReadRemarks(Place place)
    {
        Builder.Times.OfRow = _times.Read(place);
        IsWithdrawn = _statuses.IsWithdrawn(place);
        int column = Columns.CurrencyColumn;
        if (!Table[column].IsEmpty && !Table[column].SequenceEqual(_lastCurrency))
        {
            _lastCurrency = Table[column].ToArray();
            Builder.Currencies.SeeName(Encoding.UTF8.GetString(Id(column)), place, Columns.Header[column]);
        }
    }

    // Leaves the table on its first row of data, if there is one.
    private bool PassHeader()
    {
        HeaderRow header = Columns.Header;
        bool hasRow = TitleRows.Pass(Table, Columns, Builder.Warnings);
        if (!header.IsGiven && !(hasRow && header.Cells.Select((cell, column) => cell == Table.Text(column)).All(same => same)))
        {
            throw new AuctionException("FileError", $"{Columns.Source.Origin.Name} was changed while it was being read. Import it again.");
        }

        if (!header.IsGiven && Table.Damage is { } damage)
        {
            Builder.Faults.Add(Columns.Place, "InvalidFile", damage);
        }

        Columns.NameFields(Columns.Sets[0]);
        foreach ((Field field, int column) in Columns.Amounts)
        {
            SeeUnitIn(header[column], field, Columns.Place);
        }

        Begin(Columns.Place);
        return header.IsGiven ? hasRow : Table.Read();
    }
}
