using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What the tables of a market share during one reading of them.</summary>
internal sealed class MarketReading
{
    public MarketReading(MarketBuilder builder, MarketFileOptions options, DateStyle dates)
    {
        Builder = builder;
        Buyers = new IdReader(Field.Buyer, Builder.Buyers, options.CaseSensitive);
        Items = new IdReader(Field.Item, Builder.Items, options.CaseSensitive);
        Dates = dates;
    }

    public MarketBuilder Builder { get; }

    public IdReader Buyers { get; }

    public IdReader Items { get; }

    public DateStyle Dates { get; }

    public AmountUnits Units { get; } = new();

    /// <summary>A few sentences for each table with unread columns, and for each unread file or sheet. They make one warning.</summary>
    public List<string> Unread { get; } = [];

    public IdReader IdsOf(Field owner) => owner == Field.Item ? Items : Buyers;

    public MarketData Build(CancellationToken cancellation)
    {
        if (Unread.Count > 0)
        {
            Builder.Warnings.Add(string.Join(Environment.NewLine, Unread));
        }

        Units.Report(Builder.Warnings);
        Buyers.Report(Builder.Warnings);
        Items.Report(Builder.Warnings);
        return Builder.Build(cancellation);
    }
}
