namespace SmartAuction.Accounts;

/// <summary>One seller's payout.</summary>
public sealed class SellerSettlement
{
    internal SellerSettlement()
    {
    }

    /// <summary>The seller's id; empty for the items that name no seller.</summary>
    public string Seller { get; internal init; } = "";

    /// <summary>The ids of the items sold, in item order.</summary>
    public IReadOnlyList<string> Items { get; internal init; } = [];

    /// <summary>The number of items sold.</summary>
    public int ItemCount => Items.Count;

    /// <summary>What buyers pay for those items.</summary>
    public decimal Revenue { get; internal init; }

    /// <summary>The part of the revenue that the platform keeps, rounded trade by trade.</summary>
    public decimal Commission { get; internal init; }

    /// <summary>What the seller receives: the revenue minus the commission.</summary>
    public decimal Payout => Revenue - Commission;

    /// <summary>The units sold of each of <see cref="Items"/>.</summary>
    public IReadOnlyList<int> Units { get; internal init; } = [];

    /// <summary>The number of units sold in all.</summary>
    public long UnitCount => Units.Sum(units => (long)units);
}
