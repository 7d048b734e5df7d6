using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>A table to be written as a CSV file or a sheet. A cell is text, an amount (decimal), a count, a rate (double) or null.</summary>
internal sealed record OutputTable(string Name, string[] Headers, IReadOnlyList<object?[]> Rows)
{
    /// <summary>In a sheet of accounts, the fewest decimal places of any amount. Its thousands are then grouped.</summary>
    public int? AmountPlaces { get; init; }

    public static OutputTable From<T>(string name, IReadOnlyList<T> rows, OutputColumn<T>[] columns)
    {
        OutputColumn<T>[] used = Array.FindAll(columns, column => column.IsUsed);
        object?[] CellsOf(T row) => Array.ConvertAll(used, column => column.CellOf(row));
        return new(name, Array.ConvertAll(used, column => column.Header), new RowView<object?[]>(rows.Count, index => CellsOf(rows[index])));
    }
}
