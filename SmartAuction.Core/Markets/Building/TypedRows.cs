using System.Globalization;
using System.Text;

namespace SmartAuction.Markets;

/// <summary>Gives the builder rows that are held in memory.</summary>
internal sealed class TypedRows(MarketBuilder builder, CancellationToken cancellation)
{
    /// <summary>The market that the rows are from, if they are to be edited.</summary>
    public AuctionInstance? Original { get; init; }

    public void Add(IEnumerable<AuctionBid> bids, IEnumerable<AuctionItem>? items, IEnumerable<AuctionBuyer>? buyers)
    {
        if (items is not null)
        {
            Origin origin = OriginOf(nameof(items));
            builder.ListItems(origin, () => ForEach(items, origin, Add));
        }

        if (buyers is not null)
        {
            Origin origin = OriginOf(nameof(buyers));
            builder.ListBuyers(origin, () => ForEach(buyers, origin, Add));
        }

        builder.Groups.AreSaved = Original is not null;
        ForEach(bids, OriginOf(nameof(bids)), Add);
        builder.Times.OfRow = MarketData.NoTime;
    }

    /// <summary>Describes sellers whose items have been added.</summary>
    public void Add(IEnumerable<AuctionSeller> sellers) => ForEach(
        sellers.Where(row => row is not { Details.Count: 0 }),
        OriginOf(nameof(sellers)),
        (row, place) => builder.Sellers.Details.Set(builder.Sellers.Listed(Spelling(row.Seller), place), row.Details, place));

    private static byte[] Spelling(string? id) => Encoding.UTF8.GetBytes(IdText.Trim(id ?? ""));

    private Origin OriginOf(string table) => Original is null ? new(table) : new($"{Original.Name}, remaining {table}") { IsOriginal = true };

    private void ForEach<T>(IEnumerable<T> rows, Origin origin, Action<T, Place> add)
    {
        int line = 0;
        foreach (T row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            Place place = new(origin, ++line);
            add(row ?? throw new ArgumentException($"{place} is null.", origin.Name), place);
        }
    }

    private void Add(AuctionItem row, Place place)
    {
        int item = builder.Items.IndexOf(Spelling(row.Item), place);
        byte[] seller = Spelling(row.Seller);
        builder.ForgetOriginal(Field.Seller, item);
        builder.Sellers.Set(item, seller, place);
        SetFact(Field.Reserve, item, row.Reserve, place);
        SetFact(Field.UnitsOffered, item, row.UnitsOffered, place);
        builder.ItemDetails.Set(item, row.Details, place);

        // A row whose seller was changed still has the details of the old one.
        if (!builder.IsEditing || Original is not null)
        {
            builder.Sellers.Details.Set(builder.Sellers.Of(item, seller), row.SellerDetails, place);
        }
    }

    private void Add(AuctionBuyer row, Place place)
    {
        int buyer = builder.Buyers.IndexOf(Spelling(row.Buyer), place);
        SetFact(Field.Budget, buyer, row.Budget, place);
        SetFact(Field.Cap, buyer, row.Cap, place);
        builder.BuyerDetails.Set(buyer, row.Details, place);
    }

    private void Add(AuctionBid row, Place place)
    {
        builder.Times.Take(row.Time, place);
        builder.Currencies.SeeName(Original is null ? row.Currency : null, place, nameof(row.Currency));
        int buyer = builder.Buyers.IndexOf(Spelling(row.Buyer), place);
        int item = builder.Items.IndexOf(Spelling(row.Item), place);
        ExactAmount amount = Exact(row.Bid, Field.Bid, place);
        ExactAmount value = Exact(row.Value, Field.Value, place);
        ExactAmount units = Exact(row.UnitsWanted, Field.UnitsWanted, place);
        ExactAmount groupCap = Exact(row.BidGroupCap, Field.BidGroupCap, place);
        builder.AddBid(buyer, item, amount, value, builder.TermsOf(buyer, units, Spelling(row.BidGroup), groupCap, place), place);
    }

    private void SetFact(Field field, int owner, decimal? value, Place place)
    {
        builder.ForgetOriginal(field, owner);
        builder.SetFact(field, owner, Exact(value, field, place), place);
    }

    private ExactAmount Exact(decimal? value, Field field, Place place)
    {
        ExactAmount amount = ExactAmount.Missing;
        if (value is { } given && ExactAmount.From(given, out amount) is { } cause)
        {
            builder.Faults.Add(place, field, given.ToString(CultureInfo.InvariantCulture), Counts.RefusalOf(field) ?? cause);
        }

        return amount;
    }
}
