namespace SmartAuction.Files.Reading;

/// <summary>What the cells of a field hold.</summary>
internal enum FieldType
{
    Id,
    Amount,
    Count,

    /// <summary>A fact about a whole row. Several columns may hold it, and a cell that cannot be read is not at once a fault.</summary>
    Remark,
}
