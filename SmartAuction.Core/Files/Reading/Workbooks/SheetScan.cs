using System.Globalization;
using System.Xml;

namespace SmartAuction.Files.Reading;

/// <summary>What one sheet's XML hides, strikes through or has no value for. Rows count from 1 and columns from 0.</summary>
internal sealed class SheetScan(IReadOnlySet<string> struckStyles)
{
    public const int MaxBrokenCells = 2_000_000;

    private static readonly BrokenCell Uncalculated = new(
        "=…", "is a formula whose result was not saved. Open the workbook in a spreadsheet program and save it again.");

    private readonly Dictionary<(int Row, int Column), BrokenCell> _broken = [];
    private readonly HashSet<(int Row, int Column)> _struck = [];
    private readonly HashSet<int> _hidden = [];
    private int _row;
    private int _column = -1;
    private string? _type;
    private bool _lacksResult;
    private bool _isStruck;

    public bool IsPastLimits => _row > WorkbookScan.MaxRows || _column >= CellNames.MaxColumns || _broken.Count > MaxBrokenCells;

    public bool IsHidden(int row) => _hidden.Contains(row);

    /// <summary>Takes in the sheet's next node.</summary>
    public void Add(XmlReader node)
    {
        switch (node.NodeType, node.LocalName)
        {
            case (XmlNodeType.Element, "row"):
                _row = node.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : _row + 1;
                _column = -1;
                if (node.GetAttribute("hidden") is "1" or "true")
                {
                    _hidden.Add(_row);
                }

                break;
            case (XmlNodeType.Element, "c"):
                _column = node.GetAttribute("r") is { } reference ? ColumnOf(reference) : _column + 1;
                _type = node.GetAttribute("t");
                _lacksResult = false;
                _isStruck = struckStyles.Count > 0 && struckStyles.Contains(node.GetAttribute("s") ?? "0");
                break;
            case (XmlNodeType.Element, "f"):
                _lacksResult = true;
                break;
            case (XmlNodeType.Element, "v" or "is"):
                AddValue(node);
                break;
            case (XmlNodeType.EndElement, "c") when _lacksResult:
                _broken[(_row, _column)] = Uncalculated;
                break;
        }
    }

    /// <summary>Puts what was found into a row as ExcelDataReader gave it.</summary>
    public void Amend(ref ValueRow row)
    {
        for (int column = 0; column < row.Values.Length && _broken.Count + _struck.Count > 0; column++)
        {
            row.Values[column] = _broken.GetValueOrDefault((row.Line, column)) ?? row.Values[column];
            if (_struck.Contains((row.Line, column)))
            {
                row.Mark(column, CellMark.Struck);
            }
        }
    }

    // "C7" is column 2.
    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (column, letter) => (column * 26) + (letter - 'A' + 1)) - 1;

    private void AddValue(XmlReader node)
    {
        // Empty text is a result, but an empty number is not.
        bool hasText = node.LocalName == "is" || (!node.IsEmptyElement && node.Read() && node.HasValue);
        _lacksResult &= !hasText && _type != "str";
        if (_type == "e")
        {
            _broken[(_row, _column)] = BrokenCell.Error(node.HasValue ? node.Value : "#ERROR");
        }

        if (hasText && _isStruck)
        {
            _struck.Add((_row, _column));
        }
    }
}
