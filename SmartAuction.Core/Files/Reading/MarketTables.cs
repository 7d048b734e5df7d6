using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The tables of one market, from any source, and the one way that they are read into the builder.</summary>
/// <param name="Bids">The bids; null for a list of rows that is empty and so has no header.</param>
/// <param name="Items">The table that lists every item, if there is one.</param>
/// <param name="Buyers">The table that lists every buyer, if there is one.</param>
internal sealed record MarketTables(TableSource? Bids, TableSource? Items = null, TableSource? Buyers = null)
{
    public MarketData Read(MarketFileOptions options, CancellationToken cancellation)
    {
        ColumnMap[] tables = FindColumns(options);
        MarketBuilder builder = new(options);
        DecimalMark given = options.Culture is null ? DecimalMark.Unknown
            : options.Culture.NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma
            : DecimalMark.Point;
        NumberStyle[] styles = Array.ConvertAll(tables, table => new NumberStyle(table.Source, given, builder.Faults));
        ReadRows(tables, styles, builder, options, cancellation);
        if (SettleStyles(styles))
        {
            builder = new MarketBuilder(options);
            styles = Array.ConvertAll(styles, style => style.Again(builder.Faults));
            ReadRows(tables, styles, builder, options, cancellation);
            SettleStyles(styles);
        }

        Array.ForEach(styles, style => options.OnDetail?.Invoke(style.Describe()));
        builder.Warnings.AddRange(tables.Where(table => table.Match.Kind != TableKind.Grid).SelectMany(table => table.Doubts()));
        return builder.Build(cancellation);
    }

    private static bool SettleStyles(NumberStyle[] styles)
    {
        DecimalMark agreed = styles.Select(style => style.Mark).Where(mark => mark != DecimalMark.Unknown).Distinct().ToArray() is [var only] ? only : DecimalMark.Unknown;
        return Array.ConvertAll(styles, style => style.Settle(agreed)).Contains(true);
    }

    private static void ReadRows(ColumnMap[] tables, NumberStyle[] styles, MarketBuilder builder, MarketFileOptions options, CancellationToken cancellation)
    {
        CurrencyCheck currencies = new(options.IgnoreCurrency, builder.Faults);
        foreach ((ColumnMap table, NumberStyle style) in tables.Zip(styles))
        {
            TableKind kind = table.Match.Kind;
            using TableReader reader = kind == TableKind.Grid
                ? new GridReader(table, builder, style, currencies, options.NamedColumns())
                : new ListReader(table, builder, style, currencies);
            if (kind == TableKind.Items)
            {
                builder.ListItems(table.Source.Origin, () => reader.ReadAll(cancellation));
            }
            else if (kind == TableKind.Buyers)
            {
                builder.ListBuyers(table.Source.Origin, () => reader.ReadAll(cancellation));
            }
            else
            {
                reader.ReadAll(cancellation);
            }
        }
    }

    private ColumnMap[] FindColumns(MarketFileOptions options)
    {
        FaultLog faults = new();
        bool isGrid = options.Layout == TableLayout.Matrix;
        (TableSource? Source, TableKind Kind)[] sources = [(Items, TableKind.Items), (Buyers, TableKind.Buyers), (Bids, isGrid ? TableKind.Grid : TableKind.Bids)];
        ColumnMap[] tables = [.. sources.Where(table => table.Source is not null).Select(table => ColumnMap.Find(table.Source!, table.Kind, options, faults)).OfType<ColumnMap>()];
        foreach ((Field field, string header) in options.NamedColumns())
        {
            bool labelsRow = isGrid && field is Field.Reserve or Field.Seller;
            if (header.Length > 0 && !labelsRow && Bids is not null && tables.Length > 0 && !tables.Any(table => table.Match.Named.Contains(field)))
            {
                ColumnMap likeliest = tables.FirstOrDefault(table => table.Match.Kind.Fields.Contains(field), tables[^1]);
                faults.Add(new Place(likeliest.Source.Origin, likeliest.Header.Line), "MissingColumn", $"-Column gives {FaultLog.Quote(header)} for {field}, but the headers are {likeliest.ListHeaders()}.");
            }
        }

        faults.ThrowIfAny();
        Array.ForEach(tables, table => options.OnDetail?.Invoke(table.Describe()));
        return tables;
    }
}
