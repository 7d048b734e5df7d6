using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace SmartAuction.Reports;

/// <summary>Writes a report from top to bottom. Every piece of text is encoded here, so no id can become markup.</summary>
internal sealed class HtmlPage(TextWriter output, CancellationToken cancellation)
{
    private static readonly string Script = TableScript.Text.ReplaceLineEndings("\n");

    // The browser itself then refuses any request, and any script but this one.
    private static readonly string Policy =
        $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
            + $"script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'";

    private int _chartCount;

    public CancellationToken Cancellation => cancellation;

    public void Write(string kind, string title, string summary, IReadOnlyList<(string Title, Action Write)> sections)
    {
        Begin($"{title}: {kind}", ReportStyle.Text);
        Element("p", $"SmartAuction {kind}", "kind");
        Element("h1", title);
        Element("p", summary);
        IEnumerable<string> links = sections.Select(section => $"<a href=\"#{Anchor(section.Title)}\">{Encode(section.Title)}</a>");
        Markup($"<nav>{string.Join(' ', links)}</nav>\n</header>\n<main>");
        foreach ((string heading, Action write) in sections)
        {
            Section(heading, write);
        }

        Markup($"</main>\n<script>{Script}</script>\n</body>\n</html>");
    }

    /// <summary>A page for one reader. It has no script and no links, so that it can be printed or sent as it is.</summary>
    public void WriteLetter(string kind, string title, string reader, Action write)
    {
        Begin($"{title}: {kind} for {reader}", ReportStyle.Text + "\n" + ReportStyle.Letter);
        Element("p", kind, "kind");
        Element("h1", title);
        Markup("</header>\n<main>");
        write();
        Markup("</main>\n</body>\n</html>");
    }

    public void Section(string heading, Action write)
    {
        Markup($"<section id=\"{Anchor(heading)}\">");
        Element("h2", heading);
        write();
        Markup("</section>");
    }

    /// <summary>Labelled values side by side. Those that are null are left out.</summary>
    public void Facts(IEnumerable<(string Label, string? Value)> facts) => Pairs("facts", facts);

    /// <summary>Amounts under a table, of which the last is the result.</summary>
    public void Sums(IEnumerable<(string Label, string? Value)> sums) => Pairs("sums", sums);

    public void Heading(string text) => Element("h3", text);

    public void Paragraph(string text) => Element("p", text);

    public void Note(string text) => Element("p", text, "note");

    public void Verdict(bool good, string headline, string text) => Within("div", good ? "verdict" : "verdict caution", () =>
    {
        Element("strong", headline);
        Element("span", text);
    });

    public void Tiles(IEnumerable<(string Label, string Figure, string Detail)> tiles) => Within("div", "tiles", () =>
    {
        foreach ((string label, string figure, string detail) in tiles)
        {
            Markup($"<div><span>{Encode(label)}</span> <strong>{Encode(figure)}</strong> <span>{Encode(detail)}</span></div>");
        }
    });

    public void Charts(IEnumerable<Chart> charts) => Within("div", "charts", () =>
    {
        foreach (Chart chart in charts)
        {
            Within("figure", "chart", () =>
            {
                Element("figcaption", chart.Title);
                Markup(chart.ToSvg($"chart{++_chartCount}-"));
            });
        }
    });

    public void Within(string tag, string cssClass, Action write)
    {
        Markup($"<{tag} class=\"{cssClass}\">");
        write();
        Markup($"</{tag}>");
    }

    /// <summary>Only for markup that holds no text of the user's, or holds it through <see cref="Encode"/>.</summary>
    public void Markup(string html)
    {
        cancellation.ThrowIfCancellationRequested();
        output.WriteLine(html);
    }

    public static string Encode(string text) => WebUtility.HtmlEncode(text);

    private static string Anchor(string heading) => heading.ToLowerInvariant().Replace(' ', '-');

    private void Begin(string title, string style)
    {
        Markup($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            """);
        Element("title", title);
        Markup($"<style>\n{style}\n</style>\n</head>\n<body>\n<header>");
    }

    private void Pairs(string cssClass, IEnumerable<(string Label, string? Value)> pairs) => Within("dl", cssClass, () =>
    {
        foreach ((string label, string? value) in pairs.Where(pair => pair.Value is not null))
        {
            Markup($"<div><dt>{Encode(label)}</dt><dd>{Encode(value!)}</dd></div>");
        }
    });

    private void Element(string tag, string text, string? cssClass = null) =>
        Markup($"<{tag}{(cssClass is null ? "" : $" class=\"{cssClass}\"")}>{Encode(text)}</{tag}>");
}
