namespace SmartAuction.Files.Reading;

/// <summary>How a date such as 5/1/2026 is read.</summary>
internal enum DateOrder
{
    Unknown,
    MonthFirst,
    DayFirst,
}
