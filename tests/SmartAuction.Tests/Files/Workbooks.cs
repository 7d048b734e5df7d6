using System.IO.Compression;
using System.Xml.Linq;

namespace SmartAuction.Tests.Files;

/// <summary>Makes and reads .xlsx files as plain XML, apart from the libraries that the product uses.</summary>
internal static class Workbooks
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Styles 1, 2 and 3 show numbers as 000, in euros and in pounds.</summary>
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="#,##0.00\ [$€-407]"/><numFmt numFmtId="166" formatCode="&quot;£&quot;#,##0"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/><xf numFmtId="166" applyNumberFormat="1"/></cellXfs></styleSheet>
        """;

    /// <summary>Rows are split at line breaks and cells at |. A cell is text, #number, or raw XML.</summary>
    public static string Save(string path, params (string Name, string Rows)[] sheets)
    {
        File.Delete(path);
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using StreamWriter text = new(zip.CreateEntry(name).Open());
            text.Write(xml);
        }

        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
        Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets>{Each(at => $"""<sheet name="{sheets[at].Name}" sheetId="{at + 1}" r:id="r{at}"/>""")}</sheets></workbook>""");
        Add("xl/_rels/workbook.xml.rels", $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{Each(at => $"""<Relationship Id="r{at}" Type="{Links}/worksheet" Target="worksheets/sheet{at + 1}.xml"/>""")}</Relationships>""");
        Add("xl/styles.xml", Styles);
        for (int at = 0; at < sheets.Length; at++)
        {
            Add($"xl/worksheets/sheet{at + 1}.xml", $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(sheets[at].Rows.Split('\n').Select(Row))}</sheetData></worksheet>""");
        }

        return path;
    }

    public static XDocument Part(string path, string name)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return XDocument.Load(zip.GetEntry(name)!.Open());
    }

    /// <summary>The cells of a sheet, from 1, joined by |.</summary>
    public static string[] Rows(string path, int sheet) =>
        [.. Part(path, $"xl/worksheets/sheet{sheet}.xml").Descendants(XName.Get("row", Main)).Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))];

    private static string Row(string row) => row.StartsWith("<row", StringComparison.Ordinal) ? row : $"<row>{string.Concat(row.Split('|').Select(Cell))}</row>";

    private static string Cell(string cell) => cell switch
    {
        "" => "<c/>",
        ['<', ..] => cell,
        ['#', .. var number] => $"<c><v>{number}</v></c>",
        _ => $"""<c t="inlineStr"><is><t>{cell}</t></is></c>""",
    };
}
