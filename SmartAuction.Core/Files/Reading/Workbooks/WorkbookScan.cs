using System.Globalization;
using System.IO.Compression;
using System.Xml;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Looks through a zipped workbook before ExcelDataReader does. That library has no size limits and knows no fonts, and it gives
/// an uncalculated formula or a newer kind of error as an empty cell, which would turn such a budget into no limit.
/// </summary>
internal sealed class WorkbookScan(InputFile file, CancellationToken cancellation)
{
    public const long MaxUnpackedBytes = 512L << 20;
    public const int MaxRows = 1_048_576;

    private const int MaxDepth = 64;
    private const int MaxPackingRatio = 200;
    private const long AlwaysUnpackedBytes = 16L << 20;
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictRelationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private readonly HashSet<string> _struckStyles = [];

    /// <summary>By name. A workbook that is not XML has none.</summary>
    public Dictionary<string, SheetScan> Sheets { get; } = [];

    public void Run()
    {
        using ZipArchive zip = new(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);
        CheckSize(zip);
        string book = Links(zip, "").Where(link => link.Type.EndsWith("/officeDocument", StringComparison.Ordinal))
            .Select(link => link.Part)
            .FirstOrDefault(Find(zip, "xl/workbook.bin") is null ? "xl/workbook.xml" : "xl/workbook.bin");

        (string Id, string Type, string Part)[] links = [.. Links(zip, book)];
        if (book.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            CheckBinary(zip, links.Select(link => (link.Type[(link.Type.LastIndexOf('/') + 1)..], link.Part)).Append(("workbook", book)));
            return;
        }

        string? styles = Array.Find(links, link => link.Type.EndsWith("/styles", StringComparison.Ordinal)).Part;
        if (Find(zip, styles ?? "xl/styles.xml") is { } fonts)
        {
            FindStruckStyles(fonts);
        }

        ScanSheets(zip, book, links.ToDictionary(link => link.Id, link => link.Part));
    }

    private static ZipArchiveEntry? Find(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    // The parts that a part refers to. The package as a whole has the empty name.
    private IEnumerable<(string Id, string Type, string Part)> Links(ZipArchive zip, string owner)
    {
        string folder = owner[..(owner.LastIndexOf('/') + 1)];
        return
            from link in Find(zip, $"{folder}_rels/{owner[folder.Length..]}.rels") is { } list ? Elements(list) : []
            where link.LocalName == "Relationship"
            let target = link.GetAttribute("Target") ?? ""
            select (link.GetAttribute("Id") ?? "", link.GetAttribute("Type") ?? "", target.StartsWith('/') ? target[1..] : folder + target);
    }

    private void CheckBinary(ZipArchive zip, IEnumerable<(string Type, string Part)> parts)
    {
        foreach ((string type, string name) in parts.Distinct().Where(part => part.Type is "workbook" or "worksheet" or "sharedStrings" or "styles"))
        {
            if (Find(zip, name) is { } part)
            {
                BinaryPartScan.Check(part.Open(), part.Length, isSheet: type == "worksheet", cancellation);
            }
        }
    }

    private void ScanSheets(ZipArchive zip, string book, Dictionary<string, string> parts)
    {
        foreach (XmlReader sheet in Elements(Part(zip, book)).Where(element => element.LocalName == "sheet"))
        {
            string? id = sheet.GetAttribute("id", Relationships) ?? sheet.GetAttribute("id", StrictRelationships);

            // An old macro module is listed as a sheet without a part.
            if (id == "")
            {
                continue;
            }

            // Each part is taken once, so that a thousand sheets cannot all make the reader unpack the same one.
            Sheets[sheet.GetAttribute("name") ?? ""] = parts.Remove(id ?? "", out string? part) && !parts.ContainsValue(part)
                ? Scan(Part(zip, part))
                : throw NotAWorkbook();
        }
    }

    // A cell names a style by its position among the cellXfs, and a style names a font by its position among the fonts.
    private void FindStruckStyles(ZipArchiveEntry styles)
    {
        HashSet<string> struckFonts = [];
        string list = "";
        int position = -1;
        foreach (XmlReader element in Elements(styles))
        {
            list = element.Depth == 1 ? element.LocalName : list;
            position = element.Depth == 1 ? -1 : element.Depth == 2 ? position + 1 : position;
            if (list == "fonts" && element.LocalName == "strike" && element.GetAttribute("val") is not ("0" or "false"))
            {
                struckFonts.Add(position.ToString(CultureInfo.InvariantCulture));
            }
            else if (list == "cellXfs" && element.LocalName == "xf" && struckFonts.Contains(element.GetAttribute("fontId") ?? "0"))
            {
                _struckStyles.Add(position.ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    private void CheckSize(ZipArchive zip)
    {
        double unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > MaxUnpackedBytes || (unpacked > AlwaysUnpackedBytes && unpacked > MaxPackingRatio * (double)file.Length))
        {
            throw TooLarge($"unpacks to {unpacked / (1 << 20):F0} MB, and the limit is 512 MB or {MaxPackingRatio} times its size");
        }
    }

    private SheetScan Scan(ZipArchiveEntry part)
    {
        SheetScan sheet = new(_struckStyles);
        foreach (XmlReader node in Nodes(part))
        {
            sheet.Add(node);
            if (sheet.IsPastLimits)
            {
                string errors = FormattableString.Invariant($"{SheetScan.MaxBrokenCells:N0} cells with errors");
                throw TooLarge($"has a sheet past the limits of {MaxRows:N0} rows, {CellNames.MaxColumns:N0} columns and {errors}");
            }
        }

        return sheet;
    }

    private IEnumerable<XmlReader> Elements(ZipArchiveEntry part) => Nodes(part).Where(node => node.NodeType == XmlNodeType.Element);

    private IEnumerable<XmlReader> Nodes(ZipArchiveEntry part)
    {
        using XmlReader xml =
            XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return xml.Depth <= MaxDepth ? xml : throw TooLarge($"is nested more than {MaxDepth} levels deep");
        }
    }

    private ZipArchiveEntry Part(ZipArchive zip, string name) => Find(zip, name) ?? throw NotAWorkbook();

    private AuctionException NotAWorkbook() =>
        new("InvalidFile", $"{file.Path} is not an Excel workbook, or is damaged. Open it in a spreadsheet program and save it as .xlsx or .csv.");

    private AuctionException TooLarge(FormattableString what) =>
        new("LimitExceeded", $"{file.Path} {FormattableString.Invariant(what)}. Save its tables as CSV files.");
}
