namespace SmartAuction.Markets;

/// <summary>Builds markets from rows held in memory.</summary>
public static class MarketRows
{
    internal const string DefaultName = "market";

    /// <summary>Checks the rows and makes a market of them, by the same rules as a file.</summary>
    /// <param name="bids">The bids.</param>
    /// <param name="items">Every item; when null, the items are those bid on.</param>
    /// <param name="buyers">Every buyer; when null, the buyers are those who bid.</param>
    /// <param name="options">The name, the defaults and the rule for duplicates.</param>
    /// <param name="cancellationToken">Abandons the work.</param>
    /// <exception cref="InvalidMarketException">The rows have faults.</exception>
    /// <exception cref="AuctionException">An option is out of range.</exception>
    public static AuctionInstance Build(
        IEnumerable<AuctionBid> bids,
        IEnumerable<AuctionItem>? items = null,
        IEnumerable<AuctionBuyer>? buyers = null,
        MarketOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(bids);
        options ??= new MarketOptions();
        options.Validate();
        MarketBuilder builder = new(options);
        new TypedRows(builder, cancellationToken).Add(bids, items, buyers);
        return new AuctionInstance(options.Name ?? DefaultName, builder.Build(cancellationToken));
    }

    /// <summary>A changed copy of a market. It keeps all that is not changed, except the generator's parameters.</summary>
    /// <param name="market">The market, which stays as it is.</param>
    /// <param name="changes">What to remove, and then what to add or replace.</param>
    /// <param name="options">Another name or currency, and who is told of warnings.</param>
    /// <param name="cancellationToken">Abandons the work.</param>
    /// <exception cref="InvalidMarketException">The rows have faults, or a bid names an unknown buyer or item.</exception>
    /// <exception cref="AuctionException">Something to remove is not in the market, or an option is out of range.</exception>
    public static AuctionInstance Edit(
        AuctionInstance market, MarketChanges changes, MarketOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        ArgumentNullException.ThrowIfNull(changes);
        options ??= new MarketOptions();
        options.Validate();
        MarketEdit edit = new(market, changes, options, cancellationToken);
        return edit.Finish(edit.Begin().Build(cancellationToken));
    }
}
