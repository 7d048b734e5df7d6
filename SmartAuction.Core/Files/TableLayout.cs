namespace SmartAuction.Files;

/// <summary>How a table of bids is laid out.</summary>
public enum TableLayout
{
    /// <summary>A row for each bid.</summary>
    Rows,

    /// <summary>A grid with buyers down the side and items across the top.</summary>
    Matrix,
}
