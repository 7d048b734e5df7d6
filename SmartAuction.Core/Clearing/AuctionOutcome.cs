using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>The result of clearing one market with one mechanism. One read from a file holds what the file claims.</summary>
public sealed class AuctionOutcome
{
    private readonly ClearingOptions _options;

    internal AuctionOutcome(AuctionInstance instance, ClearingOptions options)
    {
        Instance = instance;
        _options = options with { };
    }

    /// <summary>The market that was cleared.</summary>
    public AuctionInstance Instance { get; private set; }

    /// <summary>The limits and sale terms that applied. It is a copy, because a shell can set its properties.</summary>
    public ClearingOptions Options => _options with { };

    /// <summary>The mechanism that decided it.</summary>
    public Mechanism Mechanism { get; internal init; }

    /// <summary>How much is proven.</summary>
    public ClearingStatus Status { get; internal init; }

    /// <summary>The winning bids, in item order, and within an item from the highest down.</summary>
    public IReadOnlyList<Trade> Trades { get; internal init => field = RowView.Of(value); } = RowView.Of<Trade>([]);

    /// <summary>The number of trades.</summary>
    public int TradeCount { get; internal init; }

    /// <summary>The number of units sold.</summary>
    public long UnitCount { get; internal init; }

    /// <summary>Winning bids minus their items' reserves, over all units sold.</summary>
    public decimal Surplus { get; internal init; }

    /// <summary>What buyers pay in all, before any premium.</summary>
    public decimal Revenue { get; internal init; }

    /// <summary>The part of the revenue that the platform keeps.</summary>
    public decimal Commission { get; internal init; }

    /// <summary>A surplus that no allocation exceeds. PAB only.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary><see cref="Bound"/> minus <see cref="Surplus"/>, an amount of money. PAB only.</summary>
    public decimal? Gap => Bound - Surplus;

    /// <summary><see cref="Gap"/> as a percentage of <see cref="Bound"/>. PAB only.</summary>
    public double? GapPercent => Bound is decimal bound ? Clearing.Gap.Percent(Surplus, bound) : null;

    /// <summary>
    /// A price for every item, in item order, such that their sum over all units offered plus each buyer's best
    /// affordable profit at those prices bounds the surplus of every allocation. Empty except for PAB.
    /// </summary>
    public IReadOnlyList<ItemPrice> ItemPrices { get; internal init => field = RowView.Of(value); } = RowView.Of<ItemPrice>([]);

    /// <summary>How long the whole clearing took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>
    /// The steps that PAB took to reach this result, the same on every machine. Clearing again with this as the
    /// <see cref="ClearingOptions.WorkLimit"/> gives the same allocation. It is 0 for the other mechanisms, and null in a file that does not say.
    /// </summary>
    public long? WorkDone { get; internal init; }

    /// <summary>What the winners pay.</summary>
    public PaymentRule Payment => _options.Payment;

    /// <summary>False where VCG prices rest on a search that ended without a proof.</summary>
    public bool ArePaymentsProven { get; internal init; } = true;

    /// <summary>What buyers pay on top of the revenue, rounded trade by trade.</summary>
    public decimal Premium =>
        _options.PremiumRate is > 0 and < 1 ? Trades.Sum(trade => Clearing.Commission.On(trade.Total, _options.PremiumRate, Instance.Data)) : 0;

    /// <summary>The withdrawals and defaults since the close, in the order that they were made.</summary>
    public IReadOnlyList<Amendment> Amendments => field ??= History?.ListAmendments() ?? RowView.Of<Amendment>([]);

    /// <summary>Null unless it was amended.</summary>
    internal SaleHistory? History { get; init; }

    /// <summary>Whether it was read from a file, so that its status is only a claim.</summary>
    internal bool IsFromFile { get; init; }

    /// <summary>Revenue minus reserves. A file may claim trades that no bid allows, and those have no reserve.</summary>
    internal decimal SellerSurplus => Payment == PaymentRule.FirstPrice
        ? Surplus
        : Revenue - Winners.Bids.Select((bid, trade) => bid < 0 ? 0 : ReservesOf(bid, Winners.UnitsOf(trade))).Sum();

    /// <summary>Each trade's bid and units. The bid is -1 where a file claims a trade that nobody bid for.</summary>
    internal Winners Winners { get; init; } = new([]);

    /// <summary>For an outcome read from a file, the parts that no longer match the digests saved with them.</summary>
    internal IReadOnlyList<string> AlteredParts { get; init; } = [];

    /// <summary>Names the market, the mechanism and the status.</summary>
    public override string ToString() => $"{Instance.Name}: {Mechanism}, {Status}";

    /// <summary>The same claims about another market, to be checked against it.</summary>
    internal AuctionOutcome On(AuctionInstance market)
    {
        AuctionOutcome copy = (AuctionOutcome)MemberwiseClone();
        copy.Instance = market;
        return copy;
    }

    private decimal ReservesOf(int bid, int units)
    {
        MarketData market = Instance.Data;
        return market.Amount(Math.Min(market.Reserve[market.BidItem[bid]], market.BidAmount[bid])) * Math.Clamp(units, 0, market.MostUnitsOf(bid));
    }
}
