namespace SmartAuction.Reports;

/// <summary>Whose statements are written, and what they show. With neither list, every buyer and named seller gets one.</summary>
public sealed record StatementOptions
{
    /// <summary>The ids of the buyers.</summary>
    public IReadOnlyList<string>? Buyers { get; init; }

    /// <summary>The ids of the sellers.</summary>
    public IReadOnlyList<string>? Sellers { get; init; }

    /// <summary>Whether buyers see the reserves of the lots that they bid on. Sellers always see their own.</summary>
    public bool ShowReserve { get; init; }

    /// <summary>Text for the foot of every page, such as how to pay and where to collect.</summary>
    public string? Note { get; init; }
}
