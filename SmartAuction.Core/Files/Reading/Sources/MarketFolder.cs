using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds a market's tables among the files of a folder.</summary>
internal static class MarketFolder
{
    public static MarketTables Open(string folder, MarketFileOptions options, CancellationToken cancellation)
    {
        string[] files = [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        string[] texts = Array.FindAll(files, file => Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" or ".txt");
        TableSource? Find(TableKind kind) => kind.Among(texts, file => Path.GetFileNameWithoutExtension(file)) switch
        {
            [] => null,
            [string only] => CsvSource.Open(only, kind, options, cancellation),
            var several => throw new AuctionException("AmbiguousTable", $"{folder} has {string.Join(" and ", several.Select(Path.GetFileName))}, and either could be the {kind.Name}. Remove or rename one."),
        };

        TableSource bids = Find(TableKind.Bids)
            ?? throw new AuctionException("PathNotFound", $"{folder} has no bids.csv. A market's folder holds bids.csv, and may hold items.csv and buyers.csv. To read one file, give its own path.");
        MarketTables tables = new(bids, Find(TableKind.Items), Find(TableKind.Buyers));
        WarnOfNearMisses(files, TableKind.Items, tables.Items, options);
        WarnOfNearMisses(files, TableKind.Buyers, tables.Buyers, options);
        return tables;
    }

    // Without this, "buyers (1).csv" would leave every budget out unnoticed.
    private static void WarnOfNearMisses(string[] files, TableKind kind, TableSource? found, MarketFileOptions options)
    {
        if (found is null && Array.Find(files, file => kind.Names.Any(name => Path.GetFileName(file).Contains(name, StringComparison.OrdinalIgnoreCase))) is { } near)
        {
            options.OnWarning?.Invoke($"{near} was not read. If it is the table of {kind.Name}, save it as {kind.Name}.csv.");
        }
    }
}
