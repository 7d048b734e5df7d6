using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Warns of rows that a workbook shows differently from how they are read: hidden, struck through, or merged sideways.</summary>
internal sealed class SheetMarks(Table table, HeaderRow header, ColumnRoles roles)
{
    private readonly int[] _read = [.. roles.Ids, .. roles.Values];
    private readonly Tally _hidden = new();
    private readonly Tally _struck = new();
    private readonly Tally _covered = new();

    /// <summary>False for a row that only continues the merged cells of the row above.</summary>
    public bool HasDataOfItsOwn(Place place) => table.Marks is not { } marks || Look(marks, place);

    public void Report(List<string> warnings)
    {
        _hidden.Report(
            warnings,
            "Rows that are hidden or filtered out were read like any other",
            "Delete those that must not count, and show the rest.");
        _struck.Report(warnings, "Cells that are struck through were read like any other", "Delete those that must not count.");
        _covered.Report(
            warnings,
            "Cells that are merged across columns count for their first column only, so these were empty",
            "Unmerge them, and fill each in.");
    }

    private bool Look(CellMark[] marks, Place place)
    {
        bool Has(int column, CellMark mark) => column < marks.Length && marks[column].HasFlag(mark);
        if (Array.TrueForAll(_read, column => table[column].IsEmpty || Has(column, CellMark.MergedFromAbove)))
        {
            return false;
        }

        if (Has(0, CellMark.Hidden))
        {
            _hidden.Add(place.ToString());
        }

        if (_read.Where(column => Has(column, CellMark.Struck)).ToArray() is [int struck, ..])
        {
            _struck.Add($"{FaultLog.Quote(table.Text(struck))} ({place})");
        }

        if (roles.Values.Where(column => Has(column, CellMark.MergedFromLeft) && table[column].IsEmpty).ToArray() is [int covered, ..])
        {
            _covered.Add($"{place}, column {FaultLog.Quote(header.NameOf(covered))}");
        }

        return true;
    }
}
