namespace SmartAuction.Files.Reading;

/// <summary>A cell that a workbook holds as a date or a time of day.</summary>
/// <param name="Value">A time of day alone is on a day before 1900.</param>
/// <param name="ShowsWholeDate">False for 2-Jan or Mar-26, which is what a spreadsheet makes of a lot typed as 1-2 or 3-26.</param>
internal sealed record DateCell(DateTime Value, bool ShowsWholeDate);
