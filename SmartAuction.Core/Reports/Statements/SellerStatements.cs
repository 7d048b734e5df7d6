using SmartAuction.Accounts;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Each seller's page: what their lots fetched, their payout, and what is left. It names no buyer and shows no bid.</summary>
internal sealed class SellerStatements(StatementSale sale)
{
    private readonly SaleRecord _record = sale.Record;
    private readonly MarketData _market = sale.Record.Market;
    private readonly AmountStyle _style = sale.Style;
    private readonly Groups _items = Groups.Of(sale.Record.Market.ItemSeller, sale.Record.Market.SellerIds.Count);
    private readonly HashSet<int> _fellThrough = [.. sale.Record.Cancelled.Select(deal => sale.Record.Market.BidItem[deal.Bid])];

    public void Write(HtmlPage page, int seller, SellerSettlement payout) =>
        sale.Write(page, "Seller", payout.Seller, _market.ContactOfSeller(seller), () =>
        {
            int[] items = _items[seller].ToArray();
            page.Section("Lots sold", () => Sold(page, items, payout));
            int[] left = Array.FindAll(items, item => _record.UnitsLeft(item) > 0);
            if (left.Length > 0)
            {
                page.Section("Lots not sold", () => page.Table(
                    [.. sale.LotColumns, Column.Number("Reserve"), .. sale.IfUnits(Column.Number("Units left")), Column.Prose("Result")],
                    left.Select(UnsoldRow)));
            }

            page.Note(sale.AmountsNote() + (sale.Terms.CommissionRate == 0 ? "" : "Commission is rounded on each sale."));
        });

    private void Sold(HtmlPage page, int[] items, SellerSettlement payout)
    {
        if (payout.ItemCount == 0)
        {
            page.Paragraph("None of your lots was sold.");
            page.Sums([("Payout", sale.WithCurrency(0))]);
            return;
        }

        page.Table(
            [.. sale.LotColumns, Column.Number("Reserve"), Column.Number("Price"), .. sale.IfUnits(Column.Number("Units"), Column.Number("Total"))],
            items.SelectMany(item => sale.DealsOfItem[item]).Select(SoldRow));
        (string, string?)[] commission = sale.Terms.CommissionRate == 0
            ? []
            : [($"Less commission, {Wording.Percent(sale.Terms.CommissionRate)}", _style.Amount(payout.Commission))];
        page.Sums([("Total", _style.Amount(payout.Revenue)), .. commission, ("Payout", sale.WithCurrency(payout.Payout))]);
    }

    private string[] SoldRow(Deal deal) =>
    [
        .. sale.LotCells(_market.BidItem[deal.Bid]),
        _style.Amount(_record.Close.ReserveOf(deal.Bid)),
        _style.Amount(deal.Price),
        .. sale.IfUnits(Wording.Number(deal.Units), _style.Amount(deal.Total)),
    ];

    private string[] UnsoldRow(int item) =>
    [
        .. sale.LotCells(item),
        _style.Amount(_market.Amount(_market.Reserve[item])),
        .. sale.IfUnits(Wording.Number(_record.UnitsLeft(item))),
        _record.IsWithdrawn[item] ? "Withdrawn after the close." : _fellThrough.Contains(item) ? "A buyer did not pay." : "No buyer was found.",
    ];
}
