using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Works out how a delimited text file is written.</summary>
internal static class CsvSource
{
    /// <summary>
    /// The delimiter is the one that reveals a header. Counting delimiters instead would be fooled by decimal commas
    /// and by titles, so that is kept for grids, whose headers can be anything, and for tables without one.
    /// </summary>
    public static TableSource Open(InputFile file, TableKind kind, MarketFileOptions options, CancellationToken cancellation)
    {
        Encoding encoding = TextEncodings.Detect(file, options.Encoding, options.OnWarning, cancellation);
        Origin origin = new(file.Path, "line");
        TableSource With(char delimiter) =>
            new(origin, () => new CsvTable(file, origin, delimiter, encoding is UTF8Encoding ? null : encoding))
            {
                Delimiter = delimiter,
                IsGuarded = true,
            };

        TableSource source = (options.Delimiter ?? Declared(file, encoding)) is char known
            ? With(known)
            : kind.HoldsBids && (options.Layout == TableLayout.Matrix || options.Header is not null)
                ? "\t;|,".Select(With).MaxBy(EvenRows)!
                : RevealingHeader(",;\t|".Select(With), kind, new ColumnChoices(options));
        options.OnDetail?.Invoke($"{file.Path}: {encoding.WebName}, delimiter {(source.Delimiter == '\t' ? "tab" : $"'{source.Delimiter}'")}.");
        return source;
    }

    private static char? Declared(InputFile file, Encoding encoding) =>
        encoding.GetString(file.Head(64)).TrimStart('\uFEFF').TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark and (>= ' ' or '\t') and <= '~' and not '"', ..]
            ? mark
            : null;

    private static TableSource RevealingHeader(IEnumerable<TableSource> candidates, TableKind kind, ColumnChoices choices)
    {
        List<(TableSource Source, HeaderMatch? Match)> tried = [];
        foreach (TableSource source in candidates)
        {
            HeaderMatch? match = UnlessUnreadable(() => HeaderMatch.Search(source, kind, choices));
            if (match is { IsCertain: true })
            {
                return source;
            }

            tried.Add((source, match));
        }

        return tried.MaxBy(candidate => candidate.Match?.Score ?? default).Source;
    }

    // How many rows share one width of at least two cells.
    private static int EvenRows(TableSource source) => UnlessUnreadable(() =>
        source.Preview().Where(row => row.Width > 1).GroupBy(row => row.Width).Select(rows => rows.Count()).DefaultIfEmpty().Max());

    // With the wrong delimiter a quote may seem to run on. If every delimiter fails so, reading the file reports it.
    private static T? UnlessUnreadable<T>(Func<T> look)
    {
        try
        {
            return look();
        }
        catch (AuctionException)
        {
            return default;
        }
    }
}
