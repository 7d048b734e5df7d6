using System.Text.Json;
using SmartAuction.Accounts;

namespace SmartAuction.Reports;

/// <summary>Tables. A browser stalls on 100,000 rows of markup, so a long list is stored as data and shown a page at a time.</summary>
internal static class HtmlTables
{
    public const int MostListedRows = 250_000;

    private const int MostUnpagedRows = 50;
    private const int PageRows = 25;

    public static void Table(
        this HtmlPage page, IReadOnlyList<Column> columns, IEnumerable<string[]> rows, string[]? totals = null) => page.Within("div", "scroll", () =>
    {
        // On a phone, each row of a wide table becomes a card whose cells show their data-label.
        page.Markup($"<table{(columns.Count > 2 ? " class=\"wide\"" : "")}>\n"
            + $"<thead>{Row("th", columns, [.. columns.Select(column => column.Heading)])}</thead>\n<tbody>");
        foreach (string[] row in rows)
        {
            page.Markup(Row("td", columns, row));
        }

        page.Markup($"</tbody>\n{(totals is null ? "" : $"<tfoot>{Row("td", columns, totals)}</tfoot>\n")}</table>");
    });

    /// <summary>A table of any length. <paramref name="source"/> is the command that gives the rows past <see cref="MostListedRows"/>.</summary>
    public static void List(
        this HtmlPage page, IReadOnlyList<Column> columns, IEnumerable<string[]> rows, string whenEmpty, string source, string[]? totals = null)
    {
        string[][] first = [.. rows.Take(MostUnpagedRows + 1)];
        if (first.Length == 0)
        {
            page.Note(whenEmpty);
        }
        else if (first.Length <= MostUnpagedRows)
        {
            page.Table(columns, first, totals);
        }
        else
        {
            page.Within("div", "paged", () =>
            {
                page.Table(columns, first[..PageRows], totals);
                page.Markup($"<noscript><p class=\"note\">These are the first {PageRows} rows. "
                    + "Allow scripts to search and page through the rest.</p></noscript>");
                if (!StoreRows(page, rows))
                {
                    page.Verdict(false, "This list is cut short.", $"It holds the first {Wording.Number(MostListedRows)} rows. {source} gives them all.");
                }
            });
        }
    }

    // The serializer escapes < and &, so no cell can end the script element.
    private static bool StoreRows(HtmlPage page, IEnumerable<string[]> rows)
    {
        using IEnumerator<string[]> row = rows.GetEnumerator();
        int count = 0;
        page.Markup("<script type=\"application/json\">[");
        for (; count < MostListedRows && row.MoveNext(); count++)
        {
            page.Markup((count == 0 ? "" : ",") + JsonSerializer.Serialize(row.Current));
        }

        page.Markup($"]</script>\n<data value=\"{count}\"></data>");
        return !row.MoveNext();
    }

    private static string Row(string tag, IReadOnlyList<Column> columns, string[] cells) =>
        $"<tr>{string.Concat(columns.Zip(cells, (column, cell) => Cell(tag, column, cell)))}</tr>";

    private static string Cell(string tag, Column column, string text) =>
        $"<{tag} class=\"{column.CssClass}\" data-label=\"{HtmlPage.Encode(column.Heading)}\">{HtmlPage.Encode(text)}</{tag}>";
}
