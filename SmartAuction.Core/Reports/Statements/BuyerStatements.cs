using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Each buyer's page: their lots, what is due, and what became of their other bids.</summary>
internal sealed class BuyerStatements(StatementSale sale)
{
    private readonly SaleRecord _record = sale.Record;
    private readonly MarketData _market = sale.Record.Market;
    private readonly AmountStyle _style = sale.Style;
    private readonly PrivateReasons _reasons = new(sale);
    private readonly ILookup<int, Deal> _deals = sale.Record.Deals.ToLookup(deal => sale.Record.Market.BidBuyer[deal.Bid]);
    private readonly Groups _bids = Groups.Of(sale.Record.Market.BidBuyer, sale.Record.Market.BuyerCount);

    public void Write(HtmlPage page, int buyer, BuyerSettlement invoice) =>
        sale.Write(page, "Buyer", invoice.Buyer, _market.ContactOfBuyer(buyer), () =>
        {
            page.Section("Lots won", () => Lots(page, buyer, invoice));
            int[] others = [.. _bids[buyer].ToArray().Where(bid => _record.UnitsWon[bid] < _market.WantedBy(bid)).OrderBy(ItemOf)];
            if (others.Length > 0)
            {
                page.Section(invoice.ItemCount > 0 ? "Your other bids" : "Your bids", () => page.Table(
                    [.. sale.LotColumns, .. IfReserves(Column.Number("Reserve")), Column.Number("Your bid"), Column.Prose("Result")],
                    others.Select(OtherRow)));
            }

            page.Note(sale.AmountsNote() + PaymentWording.Of(sale.Terms.Payment, sale.Terms.Increment, _style));
        });

    private int ItemOf(int bid) => _market.BidItem[bid];

    private T[] IfReserves<T>(T cell) => sale.Options.ShowReserve ? [cell] : [];

    private T[] UnlessBidsArePaid<T>(T cell) => sale.Terms.Payment == PaymentRule.FirstPrice ? [] : [cell];

    private void Lots(HtmlPage page, int buyer, BuyerSettlement invoice)
    {
        if (invoice.ItemCount == 0)
        {
            page.Paragraph(_record.HasDefaulted[buyer] ? "No purchase of yours stands, as payment was not made." : "You won no lots in this sale.");
            page.Sums([("Amount due", sale.WithCurrency(0))]);
            return;
        }

        page.Table(
            [
                .. sale.LotColumns, .. IfReserves(Column.Number("Reserve")), .. UnlessBidsArePaid(Column.Number("Your bid")),
                Column.Number("Price"), .. sale.IfUnits(Column.Number("Units"), Column.Number("Total")),
            ],
            _deals[buyer].Select(LotRow));
        (string, string?)[] premium = sale.Terms.PremiumRate == 0
            ? []
            : [($"Buyer's premium, {Wording.Percent(sale.Terms.PremiumRate)}", _style.Amount(invoice.Premium))];
        page.Sums([("Total", _style.Amount(invoice.Payment)), .. premium, ("Amount due", sale.WithCurrency(invoice.AmountDue))]);
        string[] later = [.. _deals[buyer].Where(deal => deal.Round > 0).Select(deal => _record.Close.ItemOf(deal.Bid)).Distinct()];
        if (later.Length > 0)
        {
            page.Note($"Offered to you after the close, when another sale fell through: {Wording.List(later)}.");
        }
    }

    private string[] LotRow(Deal deal) =>
    [
        .. sale.LotCells(ItemOf(deal.Bid)),
        .. IfReserves(_style.Amount(_record.Close.ReserveOf(deal.Bid))),
        .. UnlessBidsArePaid(_style.Amount(_record.Close.AmountOf(deal.Bid))),
        _style.Amount(deal.Price),
        .. sale.IfUnits(Wording.Number(deal.Units), _style.Amount(deal.Total)),
    ];

    private string[] OtherRow(int bid) =>
    [
        .. sale.LotCells(ItemOf(bid)),
        .. IfReserves(_style.Amount(_record.Close.ReserveOf(bid))),
        _style.Amount(_record.Close.AmountOf(bid)),
        _reasons.For(bid),
    ];
}
