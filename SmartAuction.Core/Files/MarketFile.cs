using SmartAuction.Files.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Files.Writing;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Reads and writes markets.</summary>
public static class MarketFile
{
    /// <summary>Reads a market from a folder of CSV files, one delimited text file, an Excel workbook or a .json file.</summary>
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
        return InputFile.WithinMemory(
            path, () => Directory.Exists(path) ? ReadFolder(path, options, cancellationToken) : ReadFile(path, options, cancellationToken));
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
                AtomicFile.Write(
                    path,
                    overwrite,
                    stream => WorkbookOutput.Write(stream, MarketOutput.Tables(instance), cancellationToken),
                    cancellationToken);
                break;
            case ".json":
                AtomicFile.Write(path, overwrite, stream => MarketJson.Write(stream, instance, cancellationToken), cancellationToken);
                break;
            case ".lp":
                AtomicFile.WriteText(
                    path, overwrite, text => LpOutput.Write(text, new SurplusModel(instance, cancellationToken)), cancellationToken);
                break;
            case ".mps":
                AtomicFile.WriteText(
                    path, overwrite, text => MpsOutput.Write(text, new SurplusModel(instance, cancellationToken)), cancellationToken);
                break;

            // A name such as run-0.5 has a dot but no extension.
            case ['.', .. var letters] when letters.All(char.IsAsciiLetter) && !Directory.Exists(path):
                throw Unsupported(
                    $"{path}: a market cannot be written as .{letters}. Give a folder for three CSV files, or an .xlsx, .json, .lp or .mps file.");
            default:
                WriteFolder(instance, path, overwrite, cancellationToken);
                break;
        }
    }

    internal static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    internal static AuctionException Unsupported(string message) => new("UnsupportedFormat", message);

    private static AuctionInstance ReadFolder(string path, MarketFileOptions options, CancellationToken cancellation)
    {
        using MarketFolder folder = new(path, options, cancellation);
        string name = options.Name ?? new DirectoryInfo(Path.TrimEndingDirectorySeparator(path)).Name;
        return new AuctionInstance(name, folder.Open().Read(options, cancellation));
    }

    private static AuctionInstance ReadFile(string path, MarketFileOptions options, CancellationToken cancellation)
    {
        using InputFile file = new(path);
        string name = options.Name ?? Path.GetFileNameWithoutExtension(path);
        AuctionInstance From(MarketTables tables) => new(name, tables.Read(options, cancellation));
        if (Workbook.IsWorkbook(file))
        {
            using Workbook book = new(file, cancellation);
            return From(new MarketSheets(path, book.Sheets, options).Choose());
        }

        return ExtensionOf(path) switch
        {
            ".json" => MarketJson.ReadFile(file, name, options, cancellation),
            ".lp" or ".mps" => throw Unsupported(
                $"{path} is a model for other solvers and cannot be read back. Import a folder, or a .csv, .xlsx or .json file."),
            _ => From(new MarketTables(CsvSource.Open(file, TableKind.Bids, options, cancellation))
            {
                Unread = MarketFolder.UnreadBeside(path, options),
            }),
        };
    }

    private static void WriteFolder(AuctionInstance instance, string path, bool overwrite, CancellationToken cancellation)
    {
        bool mark = CsvOutput.NeedsMarkWithDetails(instance.Data);
        AtomicFile.WriteFolder(
            path,
            [.. MarketOutput.Tables(instance).Select(table =>
                (table.Name + ".csv", (Action<Stream>)(stream => CsvOutput.Write(stream, table, mark, cancellation))))],
            overwrite,
            cancellation);
    }
}
