namespace SmartAuction.Files.Reading;

/// <summary>A row of typed values.</summary>
/// <param name="Line">Its number.</param>
/// <param name="Values">Its cells, with null for an empty one.</param>
/// <param name="Marks">One for each cell; null when no cell has any.</param>
internal record struct ValueRow(int Line, object?[] Values, CellMark[]? Marks = null)
{
    public void Mark(int column, CellMark mark) => (Marks ??= new CellMark[Values.Length])[column] |= mark;
}
