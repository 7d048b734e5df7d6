using System.Buffers;
using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>A cursor over rows whose cells are trimmed UTF-8, whatever they were read from.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>The line or row on which the current row starts.</summary>
    public abstract int Line { get; }

    public abstract int CellCount { get; }

    /// <summary>What is wrong with the current row as a whole, such as its quoting.</summary>
    public virtual string? Damage => null;

    /// <summary>Empty past the end of the row and for a negative column. Valid until the next read.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    public abstract bool Read();

    /// <summary>The cell as its source typed it; null in a text file.</summary>
    public virtual object? ValueOf(int column) => null;

    /// <summary>One for each cell of the current row; null when no cell has any.</summary>
    public virtual CellMark[]? Marks => null;

    /// <summary>The cells of the current row that have no usable value; null when there is none.</summary>
    public virtual IReadOnlyList<(int Column, BrokenCell Cell)>? BrokenCells => null;

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    /// <summary>The first cell with content from this column on, or -1.</summary>
    public int FirstFilled(int from = 0)
    {
        for (int column = from; column < CellCount; column++)
        {
            if (!this[column].IsEmpty)
            {
                return column;
            }
        }

        return -1;
    }

    public abstract void Dispose();

    /// <summary>Takes the common case without decoding: a cell that starts and ends in visible ASCII needs no trimming.</summary>
    protected static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || ((sbyte)cell[0] > ' ' && (sbyte)cell[^1] > ' ') ? cell : TrimRunes(cell);

    private static ReadOnlySpan<byte> TrimRunes(ReadOnlySpan<byte> cell)
    {
        while (Rune.DecodeFromUtf8(cell, out Rune first, out int length) == OperationStatus.Done && IsBlank(first))
        {
            cell = cell[length..];
        }

        while (Rune.DecodeLastFromUtf8(cell, out Rune last, out int length) == OperationStatus.Done && IsBlank(last))
        {
            cell = cell[..^length];
        }

        return cell;
    }

    private static bool IsBlank(Rune letter) => letter.IsBmp && IdText.IsBlank((char)letter.Value);
}
