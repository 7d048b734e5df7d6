namespace SmartAuction.Files.Reading;

/// <summary>A value that its source holds as a number, with the exact text to read it from.</summary>
/// <param name="Text">The number, with a decimal point.</param>
/// <param name="Display">How a workbook shows it.</param>
internal sealed record WrittenNumber(string Text, NumberDisplay? Display = null);
