namespace SmartAuction.Markets;

/// <summary>Builds a market again from what remains of it, so that a changed copy passes every check that a new market does.</summary>
internal sealed class MarketEdit
{
    private readonly AuctionInstance _market;
    private readonly MarketChanges _changes;
    private readonly MarketOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<string> _removedBuyers;
    private readonly HashSet<string> _removedItems;
    private readonly HashSet<(string Buyer, string Item)> _removedBids;

    /// <exception cref="AuctionException">Something to remove is not in the market.</exception>
    public MarketEdit(AuctionInstance market, MarketChanges changes, MarketOptions options, CancellationToken cancellation)
    {
        _market = market;
        _changes = changes;
        _options = options;
        _cancellation = cancellation;
        Func<string, string> buyerNamed = Finder(market.Data.BuyerIds, "buyer");
        Func<string, string> itemNamed = Finder(market.Data.ItemIds, "item");
        _removedBuyers = [.. changes.RemoveBuyers.Select(buyerNamed)];
        _removedItems = [.. changes.RemoveItems.Select(itemNamed)];
        _removedBids = [.. changes.RemoveBids.Select(bid => (buyerNamed(bid.Buyer), itemNamed(bid.Item)))];
        if (_removedBids.Count > 0 && _removedBids.Except(market.Bids.Select(bid => (bid.Buyer, bid.Item))).ToArray() is [var absent, ..])
        {
            throw NotFound($"bid by {FaultLog.Quote(absent.Buyer)} on {FaultLog.Quote(absent.Item)}");
        }
    }

    /// <summary>A builder that holds the changed market. Further rows change it further.</summary>
    public MarketBuilder Begin()
    {
        // The defaults are for rows that say nothing, and a buyer without limits in the market has none.
        MarketBuilder builder = new(_options with { DefaultBudget = null, DefaultCap = null }, isEditing: true);
        builder.Currencies.SeeName(_options.Currency is null ? _market.Currency : null, new Place(new Origin(_market.Name), 0), "");
        new TypedRows(builder, _cancellation) { Original = _market }.Add(
            _market.Bids.Where(Remains),
            _market.Items.Where(item => !_removedItems.Contains(item.Item)),
            _market.Buyers.Where(buyer => !_removedBuyers.Contains(buyer.Buyer)));
        TypedRows changes = new(builder, _cancellation);
        changes.Add(_changes.Bids, _changes.Items, _changes.Buyers);
        changes.Add(_changes.Sellers);
        return builder;
    }

    /// <summary>A time that could not be read still counts for as long as some bid lacks one.</summary>
    public AuctionInstance Finish(MarketData changed)
    {
        bool lacksTimes = changed.BidTime?.Contains(MarketData.NoTime) != false;
        return new(_options.Name ?? _market.Name, changed with { UnreadableTime = lacksTimes ? _market.Data.UnreadableTime : null });
    }

    private bool Remains(AuctionBid bid) =>
        !_removedBuyers.Contains(bid.Buyer) && !_removedItems.Contains(bid.Item) && !_removedBids.Contains((bid.Buyer, bid.Item));

    // A name is the id that is spelled so, or else the only one that looks alike.
    private Func<string, string> Finder(IdList ids, string kind)
    {
        ILookup<string, string>? alike = null;
        return given =>
        {
            alike ??= Enumerable.Range(0, ids.Count).Select(index => ids[index]).ToLookup(IdText.Appearance, StringComparer.OrdinalIgnoreCase);
            string name = IdText.Trim(given ?? "");
            string[] found = [.. alike[IdText.Appearance(name)]];
            return found.Contains(name) ? name : found is [string only] ? only : throw NotFound($"{kind} {FaultLog.Quote(name)}");
        };
    }

    private AuctionException NotFound(string what) =>
        new("IdNotFound", $"{_market.Name} has no {what}, so nothing was changed. Correct the spelling, or leave it out.");
}
