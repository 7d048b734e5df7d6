namespace SmartAuction.Markets;

/// <summary>
/// A valid market in flat arrays, which nobody writes to once it exists. Amounts are whole numbers of
/// 10^-<see cref="Decimals"/>, from 0 to <see cref="Money.MaxUnits"/>. Sellers, items and buyers are in index order,
/// bids are in the order given, and no buyer bids twice on one item. A bid or a value times the units that it could win
/// (<see cref="MostUnitsOf"/>) is also at most <see cref="Money.MaxUnits"/>.
/// </summary>
internal sealed record MarketData
{
    public const long NoBudget = long.MaxValue;
    public const int NoCap = int.MaxValue;
    public const long NoValue = -1;
    public const long NoTime = -1;
    public const int NoGroup = -1;

    /// <summary>The most units that an item may offer or a bid may want.</summary>
    public const int MaxUnitCount = 2_000_000_000;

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

    /// <summary>Each item's units, from 1. Null when every item has one.</summary>
    public int[]? UnitsOffered { get; init; }

    /// <summary>Each bid's units, from 1, which may be more than are offered. Null when every bid wants one.</summary>
    public int[]? UnitsWanted { get; init; }

    /// <summary>Each bid's group or <see cref="NoGroup"/>; null when there are no groups. All bids of a group are one buyer's.</summary>
    public int[]? BidGroup { get; init; }

    /// <summary>Each group's label. Groups of different buyers may have the same one.</summary>
    public IdList GroupIds { get; init; } = new([]);

    /// <summary>How many of each group's bids may win anything, from 0.</summary>
    public int[] GroupCap { get; init; } = [];

    /// <summary>Each bid's time in ticks, or <see cref="NoTime"/>. Null when no bid has one.</summary>
    public long[]? BidTime { get; init; }

    /// <summary>The message about the first time that could not be read. It is a fault only once an option needs times.</summary>
    public string? UnreadableTime { get; init; }

    /// <summary>A code such as EUR, or a symbol such as $ where the code is not known.</summary>
    public string? Currency { get; init; }

    public DetailTable ItemDetails { get; init; } = DetailTable.None;

    public DetailTable BuyerDetails { get; init; } = DetailTable.None;

    /// <summary>The seller whose id is empty has none.</summary>
    public DetailTable SellerDetails { get; init; } = DetailTable.None;

    public int ItemCount => Reserve.Length;

    public int BuyerCount => Budget.Length;

    public int BidCount => BidAmount.Length;

    public bool HasUnits => UnitsOffered is not null || UnitsWanted is not null;

    public bool HasDetails => !(ItemDetails.IsEmpty && BuyerDetails.IsEmpty && SellerDetails.IsEmpty);

    public long CountUnitsOffered() => UnitsOffered?.Sum(units => (long)units) ?? ItemCount;

    public int OfferedOf(int item) => UnitsOffered?[item] ?? 1;

    public int WantedBy(int bid) => UnitsWanted?[bid] ?? 1;

    /// <summary>The units that a bid wants, as far as they are offered.</summary>
    public int MostUnitsOf(int bid) => UnitsWanted is null ? 1 : Math.Min(UnitsWanted[bid], OfferedOf(BidItem[bid]));

    /// <summary>A bid minus its item's reserve, for one unit.</summary>
    public long SurplusOf(int bid) => BidAmount[bid] - Reserve[BidItem[bid]];

    public int GroupOf(int bid) => BidGroup?[bid] ?? NoGroup;

    public decimal Amount(long units) => Money.ToDecimal(units, Decimals);

    public decimal Amount(Int128 units) => Money.ToDecimal(units, Decimals);
}
