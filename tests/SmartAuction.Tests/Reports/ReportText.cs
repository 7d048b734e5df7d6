using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using SmartAuction.Reports;

namespace SmartAuction.Tests.Reports;

/// <summary>A written report, read back.</summary>
internal sealed record ReportText(string Html)
{
    public static ReportText Of(Action<HtmlPage> write)
    {
        using StringWriter text = new();
        write(new HtmlPage(text, default));
        return new ReportText(text.ToString());
    }

    public ReportText Section(string id) => new(Assert.Single(All($"<section id=\"{id}\">(.*?)</section>")));

    public ReportText Chart(string title) => new(Assert.Single(All($"<figcaption>{Regex.Escape(title)}</figcaption>(.*?)</figure>")));

    public string[] Texts(string tag) => [.. All($"<{tag}(?: [^>]*)?>(.*?)</{tag}>").Select(text => WebUtility.HtmlDecode(text))];

    public string[] Totals() => new ReportText(Assert.Single(All("<tfoot>(.*?)</tfoot>"))).Texts("td");

    public string[][] Rows() => [.. All("(?<!<tfoot>)<tr>(<td.*?)</tr>").Select(row => new ReportText(row).Texts("td"))];

    public string[][][] StoredLists() => [.. All("<script type=\"application/json\">(.*?)</script>").Select(json => JsonSerializer.Deserialize<string[][]>(json)!)];

    public IEnumerable<string> All(string pattern) => Regex.Matches(Html, pattern, RegexOptions.Singleline).Select(match => match.Groups[1].Value);
}
