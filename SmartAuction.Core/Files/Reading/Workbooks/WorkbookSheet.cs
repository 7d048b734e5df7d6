namespace SmartAuction.Files.Reading;

/// <summary>One sheet of a workbook.</summary>
internal sealed record WorkbookSheet(string Name, bool IsVisible, TableSource Source);
