namespace SmartAuction.Clearing;

/// <summary>One row of PAB's proof: a price on an item's surplus. Nobody pays it.</summary>
public sealed record ItemPrice
{
    internal ItemPrice(string item, decimal price) => (Item, Price) = (item, price);

    /// <summary>The item's id.</summary>
    public string Item { get; internal init; }

    /// <summary>The price, never negative, and often finer than the market's unit.</summary>
    public decimal Price { get; internal init; }
}
