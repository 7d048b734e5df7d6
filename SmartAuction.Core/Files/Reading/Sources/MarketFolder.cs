using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds a market's tables among the files of a folder, and holds them open.</summary>
internal sealed class MarketFolder(string folder, MarketFileOptions options, CancellationToken cancellation) : IDisposable
{
    private const int HeadBytes = 200;

    private static readonly string[] TextExtensions = [".csv", ".tsv", ".txt"];
    private static readonly string[] OtherTableExtensions = [".tab", ".psv", ".json", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers"];
    private static readonly TableKind[] Lists = [TableKind.Items, TableKind.Buyers];

    private readonly List<InputFile> _opened = [];

    /// <summary>For a file of bids that is read alone, the tables beside it whose limits are then missing.</summary>
    public static string[] UnreadBeside(string path, MarketFileOptions options)
    {
        if (!TableKind.Bids.Resembles(Path.GetFileNameWithoutExtension(path)))
        {
            return [];
        }

        // Beside "spring bids" lies "spring lots", or "buyers (1)". "Autumn lots" is another sale's.
        List<string> ownWords = HeaderText.Parts(Path.GetFileNameWithoutExtension(path));
        string[] OtherWords(string file) =>
            [.. HeaderText.Parts(Path.GetFileNameWithoutExtension(file)).Except(ownWords).Where(word => word is not ("list" or [<= '9', ..]))];

        return [..
            from file in Files(Path.GetDirectoryName(Path.GetFullPath(path))!, options, new EnumerationOptions { IgnoreInaccessible = true })
            where IsTable(file) && !IsDismissed(file, options)
            from kind in Lists
            where OtherWords(file) is [string word] && kind.Resembles(word)
                && !TableKind.Bids.Resembles(Path.GetFileNameWithoutExtension(file))
            select NotRead(file, $"Its limits do not apply. To read them, import a folder that holds bids.csv and {kind.Name}.csv.")];
    }

    public MarketTables Open()
    {
        string[] files = Files(folder, options, new EnumerationOptions { IgnoreInaccessible = false, AttributesToSkip = 0 });
        TableSource bids = Find(TableKind.Bids, files) ?? throw new AuctionException(
            "PathNotFound",
            $"{folder} has no bids.csv. A market's folder holds bids.csv, and may hold items.csv and buyers.csv. "
            + "To read one file, give its own path.");
        MarketTables tables = new(bids, Find(TableKind.Items, files), Find(TableKind.Buyers, files)) { Sellers = FindSellers(files) };
        IEnumerable<string> unread = files.Except(_opened.Select(file => file.Path)).Where(file => Matters(file, options));
        return tables with { Unread = [.. unread.Select(file => NotRead(file, WayToRead(file)))] };
    }

    public void Dispose() => _opened.ForEach(file => file.Dispose());

    // A name that begins with a dot or ~$ is a program's own, such as the lock of an open spreadsheet.
    private static string[] Files(string folder, MarketFileOptions options, EnumerationOptions how) => [..
        from file in Directory.EnumerateFiles(folder, "*", how).Order(StringComparer.Ordinal)
        where Path.GetFileName(file) is not (['.', ..] or ['~', '$', ..])
        where !Array.Exists(Names(file), table => Wildcards.Hides(options.IgnoreTables, table))
        select file];

    private static string[] Names(string file) => [Path.GetFileName(file), Path.GetFileNameWithoutExtension(file)];

    private static bool IsDismissed(string file, MarketFileOptions options) =>
        Array.Exists(Names(file), name => Wildcards.Dismisses(options.IgnoreTables, name));

    private static bool IsText(string file) => TextExtensions.Contains(MarketFile.ExtensionOf(file));

    private static bool IsTable(string file) => IsText(file) || OtherTableExtensions.Contains(MarketFile.ExtensionOf(file));

    private static string NotRead(string file, string wayToRead) => MarketTables.NotRead(file, Path.GetFileName(file), wayToRead);

    private static TableKind? KindOf(string file) =>
        Array.Find([.. Lists, TableKind.Bids], kind => kind.Resembles(Path.GetFileNameWithoutExtension(file)));

    private static string WayToRead(string file) => KindOf(file) is { } kind
        ? $"If it holds this sale's {kind.Name}, they belong in {kind.Name}.csv."
        : "A market's folder is read from bids.csv, items.csv, buyers.csv, and a sellers.csv that has a Seller column.";

    private static bool Matters(string file, MarketFileOptions options) =>
        IsTable(file) && !IsDismissed(file, options)
            && (KindOf(file) is not null || !HeaderNames.IsDescriptiveTable(Path.GetFileNameWithoutExtension(file)))
            && !IsEmptyOrExported(file);

    // People save a sale's trades and outcome beside its bids, under any name.
    private static bool IsEmptyOrExported(string path)
    {
        try
        {
            using InputFile? file = new FileInfo(path).Length == 0 ? null : new InputFile(path);
            string head = file is null ? "" : Encoding.UTF8.GetString(file.Head(HeadBytes));
            return head.Length == 0
                || head.Contains("\"SmartAuction.", StringComparison.Ordinal)
                || head.TrimStart('\uFEFF').StartsWith("Item,Seller,Buyer,", StringComparison.Ordinal);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or AuctionException)
        {
            return false;
        }
    }

    // Nothing in a sale depends on this table, so one that is in doubt is only named as unread.
    private TableSource? FindSellers(string[] files)
    {
        if (TableKind.Sellers.Among(files.Where(IsText), file => Path.GetFileNameWithoutExtension(file)) is not [string path]
            || IsEmptyOrExported(path) || Find(TableKind.Sellers, [path]) is not { } source)
        {
            return null;
        }

        if (HeaderMatch.NamesSellers(source, new ColumnChoices(options)))
        {
            return source;
        }

        _opened[^1].Dispose();
        _opened.RemoveAt(_opened.Count - 1);
        return null;
    }

    private TableSource? Find(TableKind kind, string[] files)
    {
        string[] found = kind.Among(files.Where(IsText), file => Path.GetFileNameWithoutExtension(file));
        if (found.Length > 1)
        {
            throw new AuctionException(
                "AmbiguousTable",
                $"{folder} has {string.Join(" and ", found.Select(Path.GetFileName))}, and either could be the {kind.Name}. Remove or rename one.");
        }

        if (found is not [string path])
        {
            return null;
        }

        _opened.Add(new InputFile(path));
        return CsvSource.Open(_opened[^1], kind, options, cancellation);
    }
}
