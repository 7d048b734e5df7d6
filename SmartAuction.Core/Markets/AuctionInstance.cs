namespace SmartAuction.Markets;

/// <summary>A valid, immutable market: items with reserves, buyers with limits, and sealed bids.</summary>
public sealed class AuctionInstance
{
    private readonly GeneratorParameters? _parameters;

    internal AuctionInstance(string name, MarketData data, GeneratorParameters? parameters = null)
    {
        Name = name;
        Data = data;
        _parameters = parameters is null ? null : parameters with { };
    }

    /// <summary>The market's name.</summary>
    public string Name { get; }

    /// <summary>What the market was generated from; null for any other market. It is a copy, because a shell can set its properties.</summary>
    public GeneratorParameters? Parameters => _parameters is null ? null : _parameters with { };

    /// <summary>The code or symbol that its amounts were marked with, such as EUR or $; null if they had none.</summary>
    public string? Currency => Data.Currency;

    /// <summary>The items, in index order.</summary>
    public IReadOnlyList<AuctionItem> Items => new RowView<AuctionItem>(ItemCount, ItemAt);

    /// <summary>The buyers, in index order.</summary>
    public IReadOnlyList<AuctionBuyer> Buyers => new RowView<AuctionBuyer>(BuyerCount, BuyerAt);

    /// <summary>The sellers, in index order.</summary>
    public IReadOnlyList<AuctionSeller> Sellers => new RowView<AuctionSeller>(Data.SellerIds.Count, SellerAt);

    /// <summary>The bids, in the order given.</summary>
    public IReadOnlyList<AuctionBid> Bids => new RowView<AuctionBid>(BidCount, BidAt);

    /// <summary>The number of items.</summary>
    public int ItemCount => Data.ItemCount;

    /// <summary>The number of buyers.</summary>
    public int BuyerCount => Data.BuyerCount;

    /// <summary>The number of bids.</summary>
    public int BidCount => Data.BidCount;

    internal MarketData Data { get; }

    /// <summary>Returns <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    private AuctionItem ItemAt(int item) => new(Data.ItemIds[item], Data.SellerIds[Data.ItemSeller[item]], Data.Amount(Data.Reserve[item]))
    {
        UnitsOffered = Data.OfferedOf(item),
        Details = Data.ItemDetails.Of(item),
        SellerDetails = Data.SellerDetails.Of(Data.ItemSeller[item]),
    };

    private AuctionSeller SellerAt(int seller) => new(Data.SellerIds[seller]) { Details = Data.SellerDetails.Of(seller) };

    private AuctionBuyer BuyerAt(int buyer) => new(
        Data.BuyerIds[buyer],
        Data.Budget[buyer] == MarketData.NoBudget ? null : Data.Amount(Data.Budget[buyer]),
        Data.Cap[buyer] == MarketData.NoCap ? null : Data.Cap[buyer])
    {
        Details = Data.BuyerDetails.Of(buyer),
    };

    private AuctionBid BidAt(int bid) => new(
        Data.BuyerIds[Data.BidBuyer[bid]],
        Data.ItemIds[Data.BidItem[bid]],
        Data.Amount(Data.BidAmount[bid]),
        Data.BidValue is { } values && values[bid] != MarketData.NoValue ? Data.Amount(values[bid]) : null)
    {
        UnitsWanted = Data.WantedBy(bid),
        BidGroup = Data.GroupOf(bid) == MarketData.NoGroup ? null : Data.GroupIds[Data.GroupOf(bid)],
        BidGroupCap = Data.GroupOf(bid) == MarketData.NoGroup ? null : Data.GroupCap[Data.GroupOf(bid)],
        Time = Data.BidTime is { } times && times[bid] != MarketData.NoTime ? new DateTime(times[bid]) : null,
        Currency = Data.Currency,
    };
}
