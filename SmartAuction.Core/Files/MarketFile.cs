using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Reads and writes markets.</summary>
public static class MarketFile
{
    /// <summary>Reads a market.</summary>
    public static AuctionInstance Read(string path, MarketFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new MarketFileOptions();
        options.Validate();
        MarketTables tables = Directory.Exists(path)
            ? MarketFolder.Open(path, options, cancellationToken)
            : new MarketTables(CsvSource.Open(path, TableKind.Bids, options, cancellationToken));
        return new AuctionInstance(options.Name ?? Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path)), tables.Read(options, cancellationToken));
    }
}
