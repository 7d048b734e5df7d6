using System.Globalization;
using System.IO.Compression;
using System.Xml;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Looks through a workbook before ExcelDataReader does. That library has no size limits, and it gives a cell with an
/// error or an uncalculated formula as empty, which would turn a budget of #REF! into no limit.
/// </summary>
internal sealed class WorkbookScan(string path, CancellationToken cancellation)
{
    public const long MaxUnpackedBytes = 512L << 20;
    public const int MaxRows = 1_048_576;

    private const int MaxDepth = 64;
    private const int MaxPackingRatio = 200;
    private const long AlwaysUnpackedBytes = 16L << 20;
    private const int MaxBrokenCells = 2_000_000;
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly BrokenCell Uncalculated = new("=…", "is a formula whose result was not saved. Open the workbook in a spreadsheet program and save it again.");

    /// <summary>For each sheet by name, its broken cells by row (from 1) and column (from 0).</summary>
    public Dictionary<string, ILookup<int, (int Column, BrokenCell Cell)>> Run()
    {
        using ZipArchive zip = new(InputFile.Open(path));
        CheckSize(zip);
        Dictionary<string, string> parts = [];
        foreach (XmlReader link in Elements(Part(zip, "xl/_rels/workbook.xml.rels")).Where(element => element.LocalName == "Relationship"))
        {
            string target = link.GetAttribute("Target") ?? "";
            parts[link.GetAttribute("Id") ?? ""] = target.StartsWith('/') ? target[1..] : "xl/" + target;
        }

        Dictionary<string, ILookup<int, (int, BrokenCell)>> sheets = [];
        foreach (XmlReader sheet in Elements(Part(zip, "xl/workbook.xml")).Where(element => element.LocalName == "sheet"))
        {
            // Each part is taken once, so that a thousand sheets cannot all make the reader unpack the same one.
            sheets[sheet.GetAttribute("name") ?? ""] = parts.Remove(sheet.GetAttribute("id", Relationships) ?? "", out string? part) && !parts.ContainsValue(part)
                ? BrokenCells(Part(zip, part)).ToLookup(found => found.Row, found => (found.Column, found.Cell))
                : throw NotAWorkbook();
        }

        return sheets;
    }

    // "C7" is column 2.
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (column, letter) => (column * 26) + (letter - 'A' + 1)) - 1;

    private void CheckSize(ZipArchive zip)
    {
        double unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > MaxUnpackedBytes || (unpacked > AlwaysUnpackedBytes && unpacked > MaxPackingRatio * (double)new FileInfo(path).Length))
        {
            throw TooLarge($"unpacks to {unpacked / (1 << 20):F0} MB, and the limit is 512 MB or {MaxPackingRatio} times its size");
        }
    }

    private IEnumerable<(int Row, int Column, BrokenCell Cell)> BrokenCells(ZipArchiveEntry sheet)
    {
        (int row, int column, int count) = (0, -1, 0);
        string? type = null;
        bool lacksResult = false;
        foreach (XmlReader node in Nodes(sheet))
        {
            switch (node.NodeType, node.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (node.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    (column, type, lacksResult) = (node.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1, node.GetAttribute("t"), false);
                    break;
                case (XmlNodeType.Element, "f"):
                    lacksResult = true;
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    // Empty text is a result, but an empty number is not.
                    bool hasText = node.LocalName == "is" || (!node.IsEmptyElement && node.Read() && node.HasValue);
                    lacksResult &= !hasText && type != "str";
                    if (type == "e")
                    {
                        count++;
                        yield return (row, column, new BrokenCell(node.HasValue ? node.Value : "#ERROR", "is a spreadsheet error. Mend the formula, or type the value."));
                    }

                    break;
                case (XmlNodeType.EndElement, "c") when lacksResult:
                    count++;
                    yield return (row, column, Uncalculated);
                    break;
            }

            if (row > MaxRows || column >= CellNames.MaxColumns || count > MaxBrokenCells)
            {
                throw TooLarge($"has a sheet past the limits of {MaxRows:N0} rows, {CellNames.MaxColumns:N0} columns and {MaxBrokenCells:N0} cells with errors");
            }
        }
    }

    private IEnumerable<XmlReader> Elements(ZipArchiveEntry part) => Nodes(part).Where(node => node.NodeType == XmlNodeType.Element);

    private IEnumerable<XmlReader> Nodes(ZipArchiveEntry part)
    {
        using XmlReader xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            yield return xml.Depth <= MaxDepth ? xml : throw TooLarge($"is nested more than {MaxDepth} levels deep");
        }
    }

    private ZipArchiveEntry Part(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw NotAWorkbook();

    private AuctionException NotAWorkbook() => new("InvalidFile", $"{path} is not an .xlsx workbook, or is damaged. Open it in a spreadsheet program and save it as .xlsx or .csv.");

    private AuctionException TooLarge(FormattableString what) => new("LimitExceeded", $"{path} {FormattableString.Invariant(what)}. Save its tables as CSV files.");
}
