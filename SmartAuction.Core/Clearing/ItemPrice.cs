namespace SmartAuction.Clearing;

/// <summary>One row of PAB's proof: a price on an item's surplus. Nobody pays it.</summary>
/// <param name="Item">The item's id.</param>
/// <param name="Price">The price, never negative, and often finer than the market's unit.</param>
public sealed record ItemPrice(string Item, decimal Price);
