namespace SmartAuction.Files.Reading;

/// <summary>What a workbook shows about a cell, apart from its value.</summary>
[Flags]
internal enum CellMark : byte
{
    None = 0,
    Hidden = 1,
    Struck = 2,

    /// <summary>It has its value from a merged cell that starts in a row above.</summary>
    MergedFromAbove = 4,

    /// <summary>It lies under a merged cell that starts in a column to the left, and has no value.</summary>
    MergedFromLeft = 8,
}
