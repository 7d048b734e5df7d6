namespace SmartAuction.Accounts;

/// <summary>What is known of a buyer's best profit.</summary>
/// <param name="AtLeast">The profit of a set that the buyer can take.</param>
/// <param name="AtMost">A profit that no such set exceeds.</param>
internal readonly record struct ProfitRange(Int128 AtLeast, Int128 AtMost)
{
    public bool IsExact => AtLeast == AtMost;
}
