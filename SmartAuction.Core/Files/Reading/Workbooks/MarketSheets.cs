using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds a market's tables among the sheets of a workbook.</summary>
internal sealed class MarketSheets(string path, IReadOnlyList<WorkbookSheet> all, MarketFileOptions options)
{
    private readonly ColumnChoices _choices = new(options);
    private readonly WorkbookSheet[] _sheets = [.. all.Where(sheet => !Wildcards.Hides(options.IgnoreTables, sheet.Name))];

    public MarketTables Choose()
    {
        WorkbookSheet bids = FindBids();
        WorkbookSheet[] others = [.. _sheets.Where(sheet => sheet != bids)];
        WorkbookSheet? items = Named(TableKind.Items, others).FirstOrDefault();
        WorkbookSheet? buyers = Named(TableKind.Buyers, others).FirstOrDefault();
        WorkbookSheet? sellers = Array.Find(Named(TableKind.Sellers, others), sheet => HeaderMatch.NamesSellers(sheet.Source, _choices));
        IEnumerable<string> unread =
            from sheet in others
            where sheet != items && sheet != buyers && sheet != sellers && !Wildcards.Dismisses(options.IgnoreTables, sheet.Name)
            where sheet.Source.Preview().Any()
            let kind = Array.Find([TableKind.Bids, TableKind.Items, TableKind.Buyers], kind => Holds(sheet, kind))
            where kind is not null || !HeaderNames.IsDescriptiveTable(sheet.Name)
            select MarketTables.NotRead(sheet.Source.Origin.Name, sheet.Name, WayToRead(kind, bids));
        return new MarketTables(bids.Source, items?.Source, buyers?.Source) { Sellers = sellers?.Source, Unread = [.. unread] };
    }

    private static string WayToRead(TableKind? kind, WorkbookSheet bids) =>
        kind is null ? "A workbook is read from its sheet of bids and those named 'items', 'buyers' and 'sellers'."
        : kind == TableKind.Bids ? $"It seems to hold bids. If they belong to this sale, move them to {FaultLog.Quote(bids.Name)}."
        : $"It seems to hold {kind.Name}. If it lists all of this sale's, name it '{kind.Name}'.";

    private static WorkbookSheet[] Named(TableKind kind, IEnumerable<WorkbookSheet> sheets) => kind.Among(sheets, sheet => sheet.Name);

    private static string List(IEnumerable<WorkbookSheet> sheets) => string.Join(", ", sheets.Select(sheet => FaultLog.Quote(sheet.Name)));

    private WorkbookSheet FindBids()
    {
        if (options.Sheet is { } wanted)
        {
            return all.FirstOrDefault(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new AuctionException("MissingTable", $"{path} has no sheet {FaultLog.Quote(wanted)}. Its sheets are {List(all)}.");
        }

        if (Named(TableKind.Bids, _sheets) is [var named, ..])
        {
            return named;
        }

        WorkbookSheet[] visible = [.. _sheets.Where(sheet => sheet.IsVisible && sheet.Source.Preview().Any())];
        TableKind[] lists = [TableKind.Items, TableKind.Buyers, TableKind.Sellers];
        WorkbookSheet[] unnamed = [.. visible.Except(lists.SelectMany(kind => Named(kind, visible)))];
        WorkbookSheet[] candidates = options.Layout == TableLayout.Matrix
            ? Array.FindAll(unnamed, sheet => GridHeader.Find(sheet.Source, _choices) is not null)
            : Array.FindAll(options.Header is null ? visible : unnamed, sheet => Holds(sheet, TableKind.Bids));
        if (candidates.Length > 1)
        {
            throw new AuctionException(
                "AmbiguousTable",
                $"{path}: each of the sheets {List(candidates)} could hold the bids. Choose with -Sheet {FaultLog.Quote(candidates[0].Name)}.");
        }

        return candidates.Concat(unnamed).Concat(visible).Concat(_sheets).FirstOrDefault()
            ?? throw new AuctionException("MissingTable", $"-IgnoreTable leaves no sheet of {path}. Name the one with the bids with -Sheet.");
    }

    private bool Holds(WorkbookSheet sheet, TableKind kind) => HeaderMatch.Search(sheet.Source, kind, _choices) is { IsCertain: true };
}
