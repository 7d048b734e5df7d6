using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The tables of one market, from any source, and the one way that they are read into the builder.</summary>
/// <param name="Bids">The bids; null for a list of rows that is empty and so has no header.</param>
/// <param name="Items">The table that lists every item, if there is one.</param>
/// <param name="Buyers">The table that lists every buyer, if there is one.</param>
internal sealed record MarketTables(TableSource? Bids, TableSource? Items = null, TableSource? Buyers = null)
{
    /// <summary>A table that describes sellers, if there is one. It need not list them all.</summary>
    public TableSource? Sellers { get; init; }

    /// <summary>The market that the rows change; null for a new one.</summary>
    public MarketEdit? Edit { get; init; }

    /// <summary>What <see cref="NotRead"/> says of each other file, sheet or list that lies with them.</summary>
    public string[] Unread { get; init; } = [];

    /// <param name="place">What messages call the table.</param>
    /// <param name="name">What -IgnoreTable calls it.</param>
    /// <param name="wayToRead">A sentence.</param>
    public static string NotRead(string place, string name, string wayToRead) =>
        $"{place} was not read. {wayToRead} To dismiss this, add -IgnoreTable {Wildcards.For(name)}.";

    public MarketData Read(MarketFileOptions options, CancellationToken cancellation)
    {
        ColumnMap[] tables = FindColumns(options);
        MarketReading Begin(DateStyle dates) => new(Edit?.Begin() ?? new MarketBuilder(options), options, dates);
        MarketReading reading = Begin(new DateStyle(options.Culture));
        DecimalMark given = options.Culture is null ? DecimalMark.Unknown
            : options.Culture.NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma
            : DecimalMark.Point;
        NumberStyle[] styles = Array.ConvertAll(tables, table => new NumberStyle(table.Source, given, reading.Builder.Faults));
        ReadRows(tables, styles, reading, cancellation);
        if (SettleStyles(styles) || reading.Dates.MustReadAgain)
        {
            reading = Begin(reading.Dates);
            styles = Array.ConvertAll(styles, style => style.Again(reading.Builder.Faults));
            ReadRows(tables, styles, reading, cancellation);
            SettleStyles(styles);
        }

        Array.ForEach(styles, style => options.OnDetail?.Invoke(style.Describe()));
        if (Bids is not null && reading.Builder.BidCount == 0)
        {
            reading.Builder.Warnings.Add($"{Bids.Origin.Name} has no bids, so nothing can be sold.");
        }

        reading.Unread.AddRange(Unread);
        return reading.Build(cancellation);
    }

    private static bool SettleStyles(NumberStyle[] styles)
    {
        DecimalMark[] known = [.. styles.Select(style => style.Mark).Where(mark => mark != DecimalMark.Unknown).Distinct()];
        DecimalMark agreed = known is [var only] ? only : DecimalMark.Unknown;
        bool sawEveryRow = Array.TrueForAll(styles, style => style.SawEveryRow);
        return Array.ConvertAll(styles, style => style.Settle(agreed, sawEveryRow)).Contains(true);
    }

    private static void ReadRows(ColumnMap[] tables, NumberStyle[] styles, MarketReading reading, CancellationToken cancellation)
    {
        foreach ((ColumnMap table, NumberStyle style) in tables.Zip(styles))
        {
            using TableReader reader = table.Kind.IsGrid
                ? new GridReader(table, new GridColumns(table, reading, cancellation), reading, style)
                : table.Kind == TableKind.Sellers ? new SellerReader(table, reading, style)
                : new ListReader(table, reading, style);
            if (table.Kind == TableKind.Items)
            {
                reading.Builder.ListItems(table.Source.Origin, () => reader.ReadAll(cancellation));
            }
            else if (table.Kind == TableKind.Buyers)
            {
                reading.Builder.ListBuyers(table.Source.Origin, () => reader.ReadAll(cancellation));
            }
            else
            {
                reader.ReadAll(cancellation);
            }
        }
    }

    private static void CheckChoicesWereFound(ColumnMap[] tables, ColumnChoices choices, FaultLog faults)
    {
        TableKind last = tables[^1].Kind;
        foreach ((Field field, string header) in choices.Named)
        {
            bool labelsRow = last.IsGrid && !last.Fields.Contains(field) && field.Rule().About != field && field.Rule().About != Field.Bid;
            if (header.Length > 0 && !labelsRow && !tables.Any(table => table.Match.Named.Contains(field)))
            {
                ColumnMap likeliest = tables.FirstOrDefault(table => table.Kind.Fields.Contains(field), tables[^1]);
                faults.Add(
                    likeliest.Place,
                    "MissingColumn",
                    $"-Column gives {FaultLog.Quote(header)} for {field}, but the headers are {likeliest.ListHeaders()}.");
            }
        }
    }

    private ColumnMap[] FindColumns(MarketFileOptions options)
    {
        FaultLog faults = new();
        ColumnChoices choices = new(options);
        ColumnMap? Find(TableSource? source, TableKind kind, ColumnChoices own) =>
            source is null ? null : ColumnMap.Find(source, kind, own, faults);

        ColumnMap?[] lists = [Find(Items, TableKind.Items, choices), Find(Buyers, TableKind.Buyers, choices)];
        Field[] listedFacts = [.. lists.OfType<ColumnMap>().SelectMany(list => list.Kind.Fields[1..])];
        ColumnChoices forBids = choices.WithoutPositionsOf(listedFacts);

        // Where both tables have a Quantity, that of the bids is not what is offered.
        if (lists[0] is { } items && items.Match.Named.Contains(Field.UnitsOffered) && items.Sets[0].Has(Field.UnitsOffered))
        {
            forBids = forBids.Without(Field.UnitsOffered);
        }

        ColumnMap? bids = Find(Bids, options.Layout == TableLayout.Matrix ? TableKind.Grid : TableKind.Bids, forBids);
        ColumnMap[] tables = [.. lists.Append(bids).OfType<ColumnMap>()];
        if (bids is not null)
        {
            CheckChoicesWereFound(tables, choices, faults);
        }

        tables = Find(Sellers, TableKind.Sellers, choices) is { } sellers ? [.. tables, sellers] : tables;
        faults.ThrowIfAny();
        Array.ForEach(tables, table => options.OnDetail?.Invoke(table.Describe()));
        return tables;
    }
}
