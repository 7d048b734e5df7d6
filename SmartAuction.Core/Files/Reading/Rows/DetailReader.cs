using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Keeps a table's descriptive cells with the items, buyers and sellers that they describe.</summary>
internal sealed class DetailReader
{
    private readonly Table _table;
    private readonly MarketBuilder _builder;
    private readonly bool _isGuarded;
    private readonly List<(Field Owner, int Column, DetailColumn Texts)> _kept = [];
    private readonly List<(DetailColumn OfBuyers, DetailColumn OfItems)> _undecided = [];

    public DetailReader(Table table, ColumnMap columns, int[] candidates, MarketBuilder builder)
    {
        _table = table;
        _builder = builder;
        _isGuarded = columns.Source.IsGuarded;
        Field subject = columns.Kind == TableKind.Bids ? Field.Bid : columns.Kind.Fields[0];
        bool hasSellers = builder.Sellers.Ids.Count > 0 || Array.Exists(columns.Sets, set => set.Has(Field.Seller));

        // In a row with several items or buyers, nothing says which of them a column describes.
        bool IsOnePerRow(Field owner) => columns.Sets.DistinctBy(set => set[owner == Field.Buyer ? owner : Field.Item]).Count() == 1;
        foreach (int column in candidates.Where(column => !columns.IsRead(column) && !columns.Match.Choices.Hides(columns.Header[column])))
        {
            string header = columns.Header[column];
            Add(column, DetailHeaders.KeyOf(header), Array.FindAll(DetailHeaders.OwnersOf(header, subject, hasSellers), IsOnePerRow));
        }

        HasColumns = _kept.Count > 0;
    }

    public bool HasColumns { get; }

    /// <summary>Reads the current row's details of a buyer, a seller, or an item and its seller.</summary>
    public void Read(Field owner, int index, Place place, ReadOnlySpan<byte> seller = default)
    {
        foreach ((Field own, int column, DetailColumn texts) in _kept)
        {
            if (own == owner || (own, owner) is (Field.Seller, Field.Item))
            {
                ReadCell(column, texts, own == owner ? index : _builder.Sellers.Of(index, seller), place);
            }
        }
    }

    /// <summary>A column such as Name belongs to whichever it varies less for, and in doubt to the buyer.</summary>
    public void End()
    {
        foreach ((DetailColumn ofBuyers, DetailColumn ofItems) in _undecided)
        {
            DetailColumn steadier = ofItems.ConflictCount < ofBuyers.ConflictCount ? ofItems : ofBuyers;
            steadier.CopyTo(ColumnsOf(steadier == ofItems ? Field.Item : Field.Buyer)[steadier.Header]);
        }
    }

    private DetailColumns ColumnsOf(Field owner) =>
        owner == Field.Item ? _builder.ItemDetails : owner == Field.Buyer ? _builder.BuyerDetails : _builder.Sellers.Details;

    private void Add(int column, string key, Field[] owners)
    {
        DetailColumn[] texts = Array.ConvertAll(owners, owner => owners.Length == 1 ? ColumnsOf(owner)[key] : ColumnsOf(owner).OnTrial(key));
        _kept.AddRange(owners.Zip(texts, (owner, own) => (owner, column, own)));
        if (texts is [var ofBuyers, var ofItems])
        {
            _undecided.Add((ofBuyers, ofItems));
        }
    }

    private void ReadCell(int column, DetailColumn texts, int owner, Place place)
    {
        object? value = _table.ValueOf(column);
        if (value is BrokenCell)
        {
            return;
        }

        if (value is not null)
        {
            texts.ForgetOriginal(owner);
        }

        texts.Set(owner, _isGuarded ? FormulaGuard.Remove(_table[column]) : _table[column], place, _builder.Times.OfRow);
    }
}
