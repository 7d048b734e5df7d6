namespace SmartAuction.Accounts;

/// <summary>One buyer's invoice.</summary>
public sealed class BuyerSettlement
{
    internal BuyerSettlement()
    {
    }

    /// <summary>The buyer's id.</summary>
    public string Buyer { get; internal init; } = "";

    /// <summary>The ids of the items won, in item order.</summary>
    public IReadOnlyList<string> Items { get; internal init; } = [];

    /// <summary>The number of items won.</summary>
    public int ItemCount => Items.Count;

    /// <summary>What the items cost in all, before any premium.</summary>
    public decimal Payment { get; internal init; }

    /// <summary>The budget minus the payment; null for a buyer with no budget.</summary>
    public decimal? BudgetLeft { get; internal init; }

    /// <summary>The units won of each of <see cref="Items"/>.</summary>
    public IReadOnlyList<int> Units { get; internal init; } = [];

    /// <summary>The number of units won in all.</summary>
    public long UnitCount => Units.Sum(units => (long)units);

    /// <summary>The buyer's premium on the payment, rounded trade by trade.</summary>
    public decimal Premium { get; internal init; }

    /// <summary>The payment plus the premium.</summary>
    public decimal AmountDue => Payment + Premium;
}
