namespace SmartAuction.Files.Writing;

/// <summary>A column of an <see cref="OutputTable"/>. One that the market has no use for is left out.</summary>
internal sealed record OutputColumn<T>(string Header, Func<T, object?> CellOf, bool IsUsed = true);
