namespace SmartAuction.Markets;

/// <summary>
/// A valid market in flat arrays, which nobody writes to once it exists. Amounts are whole numbers of
/// 10^-<see cref="Decimals"/>, from 0 to <see cref="Money.MaxUnits"/>. Sellers, items and buyers are in index order,
/// bids are in the order given, and no buyer bids twice on one item.
/// </summary>
internal sealed class MarketData
{
    public const long NoBudget = long.MaxValue;
    public const int NoCap = int.MaxValue;
    public const long NoValue = -1;

    /// <summary>The most bids, items or buyers that one market may have.</summary>
    public const int MaxRows = 50_000_000;

    /// <summary>The fewest decimal places that write every amount of the market.</summary>
    public required int Decimals { get; init; }

    /// <summary>Items that name no seller share the seller whose id is empty.</summary>
    public required IdList SellerIds { get; init; }

    public required IdList ItemIds { get; init; }

    public required int[] ItemSeller { get; init; }

    public required long[] Reserve { get; init; }

    public required IdList BuyerIds { get; init; }

    public required long[] Budget { get; init; }

    public required int[] Cap { get; init; }

    public required int[] BidBuyer { get; init; }

    public required int[] BidItem { get; init; }

    public required long[] BidAmount { get; init; }

    /// <summary>Null when no bid has a value; otherwise <see cref="NoValue"/> marks a bid without one.</summary>
    public long[]? BidValue { get; init; }

    public int ItemCount => Reserve.Length;

    public int BuyerCount => Budget.Length;

    public int BidCount => BidAmount.Length;

    public decimal Amount(long units) => Money.ToDecimal(units, Decimals);

    public decimal Amount(Int128 units) => Money.ToDecimal(units, Decimals);
}
