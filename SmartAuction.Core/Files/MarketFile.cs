using SmartAuction.Files.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Files.Writing;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Reads and writes markets.</summary>
public static class MarketFile
{
    /// <summary>Reads a market from a folder of CSV files, one delimited text file, an .xlsx workbook or a .json file.</summary>
    /// <param name="path">The folder or file.</param>
    /// <param name="options">Whatever should not be detected, and the defaults.</param>
    /// <param name="cancellationToken">Abandons the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidMarketException">The tables have faults.</exception>
    /// <exception cref="AuctionException">An option is invalid, or the file is missing, damaged or past a limit.</exception>
    public static AuctionInstance Read(string path, MarketFileOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new MarketFileOptions();
        options.Validate();
        bool isFolder = Directory.Exists(path);
        string name = options.Name ?? (isFolder ? new DirectoryInfo(Path.TrimEndingDirectorySeparator(path)).Name : Path.GetFileNameWithoutExtension(path));
        AuctionInstance From(MarketTables tables) => new(name, tables.Read(options, cancellationToken));
        if (isFolder)
        {
            return From(MarketFolder.Open(path, options, cancellationToken));
        }

        switch (ExtensionOf(path), InputFile.Head(path, 4))
        {
            case (_, [0xD0, 0xCF, 0x11, 0xE0]):
                throw Unsupported($"{path} is an .xls workbook or has a password. Save it as .xlsx without one, or as .csv.");
            case (".xlsx", _) or (_, [(byte)'P', (byte)'K', 3, 4]):
                using (Workbook book = new(path, cancellationToken))
                {
                    return From(MarketSheets.Choose(path, book.Sheets, options));
                }

            case (".json", _):
                return MarketJson.ReadFile(path, name, options, cancellationToken);
            case (".lp" or ".mps", _):
                throw Unsupported($"{path} is a model for other solvers and cannot be read back. Import a folder, or a .csv, .xlsx or .json file.");
            default:
                return From(new MarketTables(CsvSource.Open(path, TableKind.Bids, options, cancellationToken)));
        }
    }

    /// <summary>Writes a market completely or not at all.</summary>
    /// <param name="instance">The market.</param>
    /// <param name="path">A folder for three CSV files, or an .xlsx, .json, .lp or .mps file.</param>
    /// <param name="overwrite">Whether files that exist may be replaced.</param>
    /// <param name="cancellationToken">Abandons the writing with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The file exists, its format is unknown, or the market is too large for it.</exception>
    public static void Write(AuctionInstance instance, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentException.ThrowIfNullOrEmpty(path);
        switch (ExtensionOf(path))
        {
            case ".xlsx":
                AtomicFile.Write(path, overwrite, stream => WorkbookOutput.Write(stream, OutputTable.Of(instance), cancellationToken), cancellationToken);
                break;
            case ".json":
                AtomicFile.Write(path, overwrite, stream => JsonFormat.Write(stream, JsonFormat.Market, json => MarketJson.WriteFields(json, instance, cancellationToken)), cancellationToken);
                break;
            case ".lp":
                AtomicFile.WriteText(path, overwrite, text => LpOutput.Write(text, new SurplusModel(instance, cancellationToken)), cancellationToken);
                break;
            case ".mps":
                AtomicFile.WriteText(path, overwrite, text => MpsOutput.Write(text, new SurplusModel(instance, cancellationToken)), cancellationToken);
                break;

            // A name such as run-0.5 has a dot but no extension.
            case ['.', .. var letters] when letters.All(char.IsAsciiLetter) && !Directory.Exists(path):
                throw Unsupported($"{path}: a market cannot be written as .{letters}. Give a folder for three CSV files, or an .xlsx, .json, .lp or .mps file.");
            default:
                WriteFolder(instance, path, overwrite, cancellationToken);
                break;
        }
    }

    internal static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    internal static AuctionException Unsupported(string message) => new("UnsupportedFormat", message);

    private static void WriteFolder(AuctionInstance instance, string path, bool overwrite, CancellationToken cancellation)
    {
        bool mark = CsvOutput.NeedsMark(instance.Data);
        AtomicFile.WriteFolder(
            path,
            [.. OutputTable.Of(instance).Select(table => (table.Name + ".csv", (Action<Stream>)(stream => CsvOutput.Write(stream, table, mark, cancellation))))],
            overwrite,
            cancellation);
    }
}
