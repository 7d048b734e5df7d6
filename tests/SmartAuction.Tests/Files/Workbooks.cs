using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SmartAuction.Tests.Files;

/// <summary>Makes and reads .xlsx files as plain XML, apart from the libraries that the product uses.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The number formats of styles 1 to 9. Style 10 is struck through.</summary>
    private static readonly string[] Formats =
        ["000", @"#,##0.00\ [$€-407]", "\"£\"#,##0", "\"A-\"00", "\"B-\"00", "0.0%", "0.00", "d-mmm", "yyyy-mm-dd hh:mm"];

    /// <summary>
    /// Rows are split at line breaks and cells at |. A cell is text, #number, #number@style or raw XML.
    /// A line may also be raw XML: a row, the sheet's cols or its mergeCells.
    /// </summary>
    public static string Save(string path, params (string Name, string Rows)[] sheets) => Save(path, Main, Links, sheets);

    public static string SaveStrict(string path, params (string Name, string Rows)[] sheets) =>
        Save(path, "http://purl.oclc.org/ooxml/spreadsheetml/main", "http://purl.oclc.org/ooxml/officeDocument/relationships", sheets);

    public static XDocument Part(string path, string name)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return XDocument.Load(zip.GetEntry(name)!.Open());
    }

    /// <summary>The cells of a sheet, from 1, joined by |.</summary>
    public static string[] Rows(string path, int sheet) =>
        [.. Part(path, $"xl/worksheets/sheet{sheet}.xml").Descendants(XName.Get("row", Main))
            .Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))];

    private static string Save(string path, string main, string links, (string Name, string Rows)[] sheets)
    {
        File.Delete(path);
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using StreamWriter text = new(zip.CreateEntry(name).Open());
            text.Write(xml);
        }

        string Link(string id, string type, string target) => $"""<Relationship Id="{id}" Type="{links}/{type}" Target="{target}"/>""";
        Add("xl/workbook.xml", $"""
            <workbook xmlns="{main}" xmlns:r="{links}"><sheets>
            {Each(sheets, (sheet, at) => $"""<sheet name="{sheet.Name}" sheetId="{at + 1}" r:id="r{at}"/>""")}
            </sheets></workbook>
            """);
        Add("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            {Each(sheets, (_, at) => Link($"r{at}", "worksheet", $"worksheets/sheet{at + 1}.xml"))}{Link("s", "styles", "styles.xml")}
            </Relationships>
            """);
        Add("xl/styles.xml", $"""
            <styleSheet xmlns="{main}">
            <numFmts>{Each(Formats, (format, at) => $"""<numFmt numFmtId="{164 + at}" formatCode="{SecurityElement.Escape(format)}"/>""")}</numFmts>
            <fonts><font><strike val="0"/></font><font><strike/></font></fonts>
            <cellXfs><xf numFmtId="0"/>{Each(Formats, (_, at) => $"""<xf numFmtId="{164 + at}"/>""")}<xf numFmtId="0" fontId="1"/></cellXfs>
            </styleSheet>
            """);
        for (int at = 0; at < sheets.Length; at++)
        {
            ILookup<string, string> lines = sheets[at].Rows.Split('\n').ToLookup(line => Regex.Match(line, "^<(cols|mergeCells)>").Groups[1].Value);
            Add($"xl/worksheets/sheet{at + 1}.xml", $"""
                <worksheet xmlns="{main}">{string.Concat(lines["cols"])}<sheetData>{string.Concat(lines[""].Select(Row))}</sheetData>
                {string.Concat(lines["mergeCells"])}</worksheet>
                """);
        }

        return path;
    }

    private static string Each<T>(T[] parts, Func<T, int, string> write) => string.Concat(parts.Select(write));

    private static string Row(string row) =>
        row.StartsWith("<row", StringComparison.Ordinal) ? row : $"<row>{string.Concat(row.Split('|').Select(Cell))}</row>";

    private static string Cell(string cell) => cell switch
    {
        "" => "<c/>",
        ['<', ..] => cell,
        ['#', .. var styled] when styled.Split('@') is [var number, var style] => $"""<c s="{style}"><v>{number}</v></c>""",
        ['#', .. var number] => $"<c><v>{number}</v></c>",
        _ => $"""<c t="inlineStr"><is><t>{cell}</t></is></c>""",
    };
}
