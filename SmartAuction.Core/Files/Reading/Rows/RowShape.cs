using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Refuses rows whose cells may have slipped out of their columns. The usual cause is 1,250 without quotes in a
/// comma-separated file, which would otherwise be read as 1.
/// </summary>
internal sealed class RowShape(Table table, ColumnMap columns, ColumnRoles roles, FaultLog faults)
{
    private const string WayOut = "Put quotes around any value that holds the delimiter, or give the extra column a header.";

    private readonly int[] _amounts = [.. columns.Amounts.Select(amount => amount.Column)];
    private readonly int _named = columns.Used.Select(used => used.Column + 1).Append(columns.Header.Cells.Length).Max();
    private readonly int _width = columns.Header.Width;
    private readonly bool _isText = columns.Source.Delimiter is not null;
    private readonly List<(Place Place, int Width)> _perhapsSplit = [];
    private int _narrowest = int.MaxValue;
    private int _rowCount;

    /// <summary>False for an unused row, and for a damaged one, whose fault has then been logged.</summary>
    public bool HoldsData(Place place)
    {
        if (table.Damage is { } damage)
        {
            faults.Add(place, "InvalidFile", damage);
            return false;
        }

        if (IsUnused() || IsCodeFence() || (table.BrokenCells is { } broken && RefuseBroken(broken, place)))
        {
            return false;
        }

        int count = table.CellCount;
        _rowCount++;
        _narrowest = Math.Min(_narrowest, count);
        return !_isText || count <= _named || CheckWide(place, count);
    }

    /// <summary>Rows that all end in a delimiter are merely padded. One that is wider than others was split.</summary>
    public void End()
    {
        foreach ((Place place, int width) in _perhapsSplit)
        {
            if (width > _narrowest || _rowCount == 1)
            {
                faults.Add(place, "InvalidFile", $"The row has {width} fields and the header {_width}, "
                    + $"and an amount seems to be split at a comma. {WayOut}");
            }
        }
    }

    // A template's spare rows name nobody, but may hold their number, an unticked box, or a formula's 0 or #N/A.
    private bool IsUnused()
    {
        foreach (int column in roles.Ids)
        {
            if (!table[column].IsEmpty)
            {
                return false;
            }
        }

        return table.FirstFilled(_width) < 0 && Array.TrueForAll(roles.Values, IsSpare);
    }

    private bool IsSpare(int column) => table[column].IsEmpty || table.ValueOf(column) is BrokenCell
        || (table.Text(column) is var text && (text == "#N/A" || CellWords.IsZero(text) || CellWords.IsUnusedBid(text)));

    // What is left of a table that was copied from a chat or a Markdown page.
    private bool IsCodeFence() => _isText && table.CellCount == 1 && table[0].SequenceEqual("```"u8);

    private bool RefuseBroken(IReadOnlyList<(int Column, BrokenCell Cell)> broken, Place place)
    {
        long before = faults.Count;
        foreach ((int column, BrokenCell cell) in broken)
        {
            if (roles.Ids.Contains(column) || roles.Values.Contains(column))
            {
                faults.Add(place, columns.Header.NameOf(column), cell.Text, new Cause("InvalidCell", cell.Reason));
            }
        }

        return faults.Count > before;
    }

    private bool CheckWide(Place place, int count)
    {
        int stray = table.FirstFilled(_named);
        if (stray >= 0 && (count > _width || (_amounts.Contains(stray - 1) && IsSplitAt(stray - 1))))
        {
            faults.Add(
                place, "InvalidFile", $"The row has {FaultLog.Quote(table.Text(stray))} beyond the header's {_named} columns. {WayOut}");
            return false;
        }

        if (count > _width && Array.Exists(_amounts, IsSplitAt))
        {
            _perhapsSplit.Add((place, count));
        }

        return true;
    }

    private bool IsSplitAt(int column) =>
        columns.Source.Delimiter == ','
        && table[column] is [.., >= (byte)'0' and <= (byte)'9'] && !table[column].Contains((byte)'.')
        && table[column + 1] is [>= (byte)'0' and <= (byte)'9', ..];
}
