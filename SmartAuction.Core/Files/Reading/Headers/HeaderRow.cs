namespace SmartAuction.Files.Reading;

/// <summary>A row near the top of a table, which may be its header.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Cells">Its cells up to the last that has content.</param>
/// <param name="Width">How many cells it has, the trailing empty ones included.</param>
internal sealed record HeaderRow(int Line, string[] Cells, int Width)
{
    /// <summary>Whether the table has no header of its own, so that <see cref="Line"/> is its first row of data.</summary>
    public bool IsGiven { get; private init; }

    /// <summary>Whether it is a line for programs: Excel's sep= or Windows PowerShell's #TYPE.</summary>
    public bool IsDirective =>
        this[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || this[0].StartsWith("#TYPE", StringComparison.Ordinal);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>What messages and -IgnoreColumn call a column.</summary>
    public string NameOf(int column) => this[column].Length > 0 ? this[column] : $"column {column + 1}";

    /// <summary>A header for a table whose data begins with this row.</summary>
    public HeaderRow Under(string[] names) => new(Line, names, Math.Max(Width, names.Length)) { IsGiven = true };
}
