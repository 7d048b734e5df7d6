namespace SmartAuction.Files.Reading;

/// <summary>A row near the top of a table, which may be its header.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Cells">Its cells up to the last that has content.</param>
/// <param name="Width">How many cells it has, the trailing empty ones included.</param>
internal sealed record HeaderRow(int Line, string[] Cells, int Width);
