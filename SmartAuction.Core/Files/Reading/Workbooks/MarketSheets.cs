using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds a market's tables among the sheets of a workbook.</summary>
internal static class MarketSheets
{
    public static MarketTables Choose(string path, IReadOnlyList<WorkbookSheet> sheets, MarketFileOptions options)
    {
        WorkbookSheet bids = FindBids(path, sheets, options);
        WorkbookSheet[] others = [.. sheets.Where(sheet => sheet != bids)];
        WorkbookSheet? items = TableKind.Items.Among(others, sheet => sheet.Name).FirstOrDefault();
        WorkbookSheet? buyers = TableKind.Buyers.Among(others, sheet => sheet.Name).FirstOrDefault();
        foreach (WorkbookSheet unread in others.Where(sheet => sheet != items && sheet != buyers))
        {
            TableKind? kind = Holds(unread, TableKind.Bids, options) ? (options.Sheet is null ? TableKind.Bids : null)
                : items is null && Holds(unread, TableKind.Items, options) ? TableKind.Items
                : buyers is null && Holds(unread, TableKind.Buyers, options) ? TableKind.Buyers
                : null;
            if (kind is not null)
            {
                string wayOut = kind == TableKind.Bids ? $"If they belong to this sale, move them to {FaultLog.Quote(bids.Name)}." : $"If it lists all of this sale's, name it '{kind.Name}'.";
                options.OnWarning?.Invoke($"{unread.Source.Origin.Name} was not read, but seems to hold {kind.Name}. {wayOut}");
            }
        }

        return new MarketTables(bids.Source, items?.Source, buyers?.Source);
    }

    private static WorkbookSheet FindBids(string path, IReadOnlyList<WorkbookSheet> sheets, MarketFileOptions options)
    {
        if (options.Sheet is { } wanted)
        {
            return sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new AuctionException("MissingTable", $"{path} has no sheet {FaultLog.Quote(wanted)}. Its sheets are {List(sheets)}.");
        }

        if (TableKind.Bids.Among(sheets, sheet => sheet.Name) is [var named, ..])
        {
            return named;
        }

        WorkbookSheet[] visible = [.. sheets.Where(sheet => sheet.IsVisible && sheet.Source.Preview().Any())];
        WorkbookSheet[] unnamed = [.. visible.Except(TableKind.Items.Among(visible, sheet => sheet.Name)).Except(TableKind.Buyers.Among(visible, sheet => sheet.Name))];
        WorkbookSheet[] candidates = options.Layout == TableLayout.Matrix
            ? Array.FindAll(unnamed, sheet => GridReader.FindHeader(sheet.Source, options) is not null)
            : Array.FindAll(visible, sheet => Holds(sheet, TableKind.Bids, options));
        return candidates.Length > 1
            ? throw new AuctionException("AmbiguousTable", $"{path}: each of the sheets {List(candidates)} could hold the bids. Choose with -Sheet {FaultLog.Quote(candidates[0].Name)}.")
            : candidates.Concat(unnamed).Concat(visible).Concat(sheets).First();
    }

    private static bool Holds(WorkbookSheet sheet, TableKind kind, MarketFileOptions options) => HeaderMatch.Search(sheet.Source, kind, options) is { IsCertain: true };

    private static string List(IEnumerable<WorkbookSheet> sheets) => string.Join(", ", sheets.Select(sheet => FaultLog.Quote(sheet.Name)));
}
