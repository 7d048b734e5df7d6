using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads a table that has a row for each bid, each item or each buyer.</summary>
internal sealed class ListReader(ColumnMap columns, MarketBuilder builder, NumberStyle style, CurrencyCheck currencies)
    : TableReader(columns, builder, style, currencies)
{
    private readonly bool _hasItemFacts = columns[Field.Seller] != ColumnMap.Absent || columns[Field.Reserve] != ColumnMap.Absent;
    private readonly bool _hasLimits = columns[Field.Budget] != ColumnMap.Absent || columns[Field.Cap] != ColumnMap.Absent;
    private readonly Tally _withoutBid = new();
    private readonly int _currencyColumn = Array.FindIndex(columns.Header.Cells, HeaderNames.IsCurrency);
    private byte[] _lastCurrency = [];
    private (int Index, Place Place)? _lastListed;

    protected override void ReadRow(Place place)
    {
        if (_currencyColumn >= 0)
        {
            ReadCurrency(place);
        }

        TableKind kind = Columns.Match.Kind;
        if (ReferenceEquals(kind, TableKind.Bids))
        {
            ReadBid(place);
            return;
        }

        Field field = kind.Required[0];
        if (Table[Columns[field]].IsEmpty)
        {
            RefuseEmpty(field, place);
        }
        else
        {
            _lastListed = (field == Field.Item ? ReadItem(place) : ReadBuyer(place), place);
        }
    }

    protected override void End()
    {
        _withoutBid.Report(Builder.Warnings, "Rows hold an id and no bid", "Each was kept as a buyer or an item without bids; delete any that is only a note.");
        if (_lastListed is (not IdTable.Refused and int index, Place place))
        {
            string id = (Columns.Match.Kind == TableKind.Items ? Builder.Items : Builder.Buyers)[index];
            if (HeaderNames.IsTotal(id))
            {
                Builder.Warnings.Add($"{place}: {FaultLog.Quote(id)} was read as one of the {Columns.Match.Kind.Name}. If it is a row of totals, delete it.");
            }
        }
    }

    private void ReadBid(Place place)
    {
        if (Table[Columns[Field.Buyer]].IsEmpty || Table[Columns[Field.Item]].IsEmpty || Table[Columns[Field.Bid]].IsEmpty)
        {
            ReadIncomplete(place);
        }
        else
        {
            (int buyers, int items) = (Builder.Buyers.Count, Builder.Items.Count);
            (int buyer, int item) = (ReadBuyer(place), ReadItem(place));
            if (!(buyer == buyers && RefuseTotals(Field.Buyer, place)) && !(item == items && RefuseTotals(Field.Item, place)))
            {
                Builder.AddBid(buyer, item, Amount(Field.Bid, place), Amount(Field.Value, place), place);
            }
        }
    }

    // "Total, 12, 5400" would otherwise be the highest bid on lot 12. Only new ids are looked at, so a listed one may have any name.
    private bool RefuseTotals(Field field, Place place)
    {
        ReadOnlySpan<byte> id = Table[Columns[field]];
        bool mayBeTotal = id.IndexOf("otal"u8) >= 0 || id.IndexOf("OTAL"u8) >= 0 || id is [(byte)'S' or (byte)'s', (byte)'U' or (byte)'u', ..];
        if (!mayBeTotal || !HeaderNames.IsTotal(Table.Text(Columns[field])))
        {
            return false;
        }

        string table = (field == Field.Item ? TableKind.Items : TableKind.Buyers).Name;
        Builder.Faults.Add(place, place.Origin.HeaderOf(field), Table.Text(Columns[field]), new Cause(
            "InvalidFile", $"looks like a row of totals, which would be read as a bid. Delete it. If it is an id, rename it or list it in a table of {table}."));
        return true;
    }

    private void ReadCurrency(Place place)
    {
        if (!Table[_currencyColumn].IsEmpty && !Table[_currencyColumn].SequenceEqual(_lastCurrency))
        {
            _lastCurrency = Table[_currencyColumn].ToArray();
            string text = Table.Text(_currencyColumn);
            Currencies.See(Currency.Parse(text) ?? new Currency(text.ToUpperInvariant(), null), place, Columns.Header.Cells[_currencyColumn], text);
        }
    }

    // A row may describe an item that nobody bid on, or a buyer who bid on nothing. Any other gap would lose something.
    private void ReadIncomplete(Place place)
    {
        Field[] filled = [.. Columns.Fields.Where(field => !Table[Columns[field]].IsEmpty)];
        TableKind? describes = Array.Find([TableKind.Items, TableKind.Buyers], kind => filled.Contains(kind.Required[0]) && !filled.Except(kind.Fields).Any());
        if (describes is null)
        {
            RefuseEmpty(TableKind.Bids.Required.Except(filled).First(), place);
            return;
        }

        _ = describes == TableKind.Items ? ReadItem(place) : ReadBuyer(place);
        string id = Table.Text(Columns[describes.Required[0]]);
        if (filled.Length == 1 || HeaderNames.IsTotal(id))
        {
            _withoutBid.Add($"{FaultLog.Quote(id)} ({place})");
        }
    }

    private int ReadItem(Place place)
    {
        int item = Builder.Items.IndexOf(Id(Columns[Field.Item]), place);
        if (_hasItemFacts)
        {
            Builder.SetSeller(item, Id(Columns[Field.Seller]), place);
            Builder.SetFact(Field.Reserve, item, Amount(Field.Reserve, place), place);
        }

        return item;
    }

    private int ReadBuyer(Place place)
    {
        int buyer = Builder.Buyers.IndexOf(Id(Columns[Field.Buyer]), place);
        if (_hasLimits)
        {
            ReadLimits(buyer, place);
        }

        return buyer;
    }

    private void RefuseEmpty(Field field, Place place)
    {
        string first = Table.Text(Table.FirstFilled());
        string wayOut = HeaderNames.IsTotal(first) ? "It looks like a row of totals: delete it." : "Fill it in, or delete the row.";
        Builder.Faults.Add(place, place.Origin.HeaderOf(field), null, new Cause("MissingField", $"The {field} is empty in the row that begins {FaultLog.Quote(first)}. {wayOut}"));
    }
}
