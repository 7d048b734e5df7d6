using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>What all the statements of one sale share.</summary>
internal sealed class StatementSale(SaleRecord record, StatementOptions options)
{
    private readonly MarketData _market = record.Market;
    private readonly string _date = Figures.Today();

    public SaleRecord Record => record;

    public StatementOptions Options => options;

    public ClearingOptions Terms { get; } = record.Outcome.Options;

    public AmountStyle Style { get; } = AmountStyle.For(record);

    public SaleExplainer Explainer { get; } = new(record, AmountStyle.Plain);

    public ILookup<int, Deal> DealsOfItem { get; } = record.Deals.ToLookup(deal => record.Market.BidItem[deal.Bid]);

    public bool HasUnits => _market.UnitsOffered is not null;

    private bool HasDescriptions { get; } =
        Enumerable.Range(0, record.Market.ItemCount).Any(item => record.Market.DescriptionOf(item) is not null);

    public Column[] LotColumns => HasDescriptions ? [new Column("Lot", "lot"), Column.Name("Description")] : [Column.Name("Lot")];

    public string[] LotCells(int item) => HasDescriptions ? [_market.ItemIds[item], _market.DescriptionOf(item) ?? ""] : [_market.ItemIds[item]];

    public T[] IfUnits<T>(params T[] cells) => HasUnits ? cells : [];

    public string WithCurrency(decimal amount) => Figures.InCurrency(Style.Amount(amount), _market.Currency);

    public void Write(HtmlPage page, string role, string id, Contact contact, Action body) =>
        page.WriteLetter($"{role}'s statement", record.Outcome.Instance.Name, contact.Name ?? id, () =>
        {
            page.Facts([(role, id), ("Name", contact.Name), ("E-mail", contact.Email == id ? null : contact.Email), ("Date", _date)]);
            body();
            if (!string.IsNullOrWhiteSpace(options.Note))
            {
                page.Within("div", "message", () => page.Paragraph(options.Note));
            }
        });

    public string AmountsNote() =>
        (_market.Currency is { } currency ? $"Amounts are in {currency}. " : "")
        + (HasUnits ? "Bids, reserves and prices are for one unit. " : "")
        + (HasUnits && Terms.Payment == PaymentRule.Vcg ? "Totals are exact, and prices are rounded. " : "");
}
