using System.Globalization;
using System.Text;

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
        if (items is not null)
        {
            Origin origin = new(nameof(items));
            builder.ListItems(origin, () => ForEach(items, origin, (row, place) => Add(builder, row, place), cancellationToken));
        }

        if (buyers is not null)
        {
            Origin origin = new(nameof(buyers));
            builder.ListBuyers(origin, () => ForEach(buyers, origin, (row, place) => Add(builder, row, place), cancellationToken));
        }

        ForEach(bids, new Origin(nameof(bids)), (row, place) => Add(builder, row, place), cancellationToken);
        return new AuctionInstance(options.Name ?? DefaultName, builder.Build(cancellationToken));
    }

    private static void ForEach<T>(IEnumerable<T> rows, Origin origin, Action<T, Place> add, CancellationToken cancellation)
    {
        int line = 0;
        foreach (T row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            Place place = new(origin, ++line);
            add(row ?? throw new ArgumentException($"{place} is null.", origin.Name), place);
        }
    }

    private static void Add(MarketBuilder builder, AuctionItem row, Place place)
    {
        int item = builder.Items.IndexOf(Spelling(row.Item), place);
        builder.SetSeller(item, Spelling(row.Seller), place);
        builder.SetFact(Field.Reserve, item, Exact(builder, row.Reserve, Field.Reserve, place), place);
        builder.SetFact(Field.UnitsOffered, item, Exact(builder, row.UnitsOffered, Field.UnitsOffered, place), place);
    }

    private static void Add(MarketBuilder builder, AuctionBuyer row, Place place)
    {
        int buyer = builder.Buyers.IndexOf(Spelling(row.Buyer), place);
        builder.SetFact(Field.Budget, buyer, Exact(builder, row.Budget, Field.Budget, place), place);
        builder.SetFact(Field.Cap, buyer, Exact(builder, row.Cap, Field.Cap, place), place);
    }

    private static void Add(MarketBuilder builder, AuctionBid row, Place place)
    {
        builder.Times.Take(row.Time, place);
        int buyer = builder.Buyers.IndexOf(Spelling(row.Buyer), place);
        int item = builder.Items.IndexOf(Spelling(row.Item), place);
        ExactAmount amount = Exact(builder, row.Bid, Field.Bid, place);
        ExactAmount value = Exact(builder, row.Value, Field.Value, place);
        ExactAmount units = Exact(builder, row.UnitsWanted, Field.UnitsWanted, place);
        ExactAmount groupCap = Exact(builder, row.BidGroupCap, Field.BidGroupCap, place);
        builder.AddBid(buyer, item, amount, value, builder.TermsOf(buyer, units, Spelling(row.BidGroup), groupCap, place), place);
    }

    private static byte[] Spelling(string? id) => Encoding.UTF8.GetBytes(IdText.Trim(id ?? ""));

    private static ExactAmount Exact(MarketBuilder builder, decimal? value, Field field, Place place)
    {
        ExactAmount amount = ExactAmount.Missing;
        if (value is { } given && ExactAmount.From(given, out amount) is { } cause)
        {
            builder.Faults.Add(place, field, given.ToString(CultureInfo.InvariantCulture), Counts.RefusalOf(field) ?? cause);
        }

        return amount;
    }
}
