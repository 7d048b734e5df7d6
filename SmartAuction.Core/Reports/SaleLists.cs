using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>The sale report's accounts: trades, invoices, payouts and amendments.</summary>
internal sealed class SaleLists(SaleRecord record, AmountStyle style, HtmlPage page)
{
    private readonly MarketData _market = record.Market;
    private readonly AuctionOutcome _outcome = record.Outcome;
    private readonly ClearingOptions _terms = record.Outcome.Options;
    private readonly SaleCells _cells = new(record.Market);

    public void Trades() => page.List(
        [
            Column.Name("Item"), Column.Name("Seller"), Column.Name("Buyer"), .. _cells.IfUnits(Column.Number("Units")),
            Column.Number("Reserve"), .. UnlessBidsArePaid(Column.Number("Bid")), Column.Number("Price"),
            .. _cells.IfUnits(Column.Number("Total")), Column.Number("Surplus"), Column.Number("Commission"),
        ],
        record.Deals.Select(TradeRow),
        "Nothing was sold.",
        "Export-AuctionOutcome",
        [
            All(_outcome.TradeCount, "trade"), "", "", .. _cells.IfUnits(Wording.Number(_outcome.UnitCount)), "", .. UnlessBidsArePaid(""),
            .. _cells.IfUnits(""), style.Amount(_outcome.Revenue), style.Amount(_outcome.Surplus), style.Amount(_outcome.Commission),
        ]);

    public void Invoices()
    {
        IReadOnlyList<BuyerSettlement> invoices = Settlement.ByBuyer(record);
        int[] buyers = [.. record.Deals.Select(deal => _market.BidBuyer[deal.Bid]).Distinct().Order()];
        page.List(
            [
                Column.Name("Buyer"), Column.Name("Bought"), Column.Number("Payment"),
                .. IfPremium(Column.Number("Premium"), Column.Number("Amount due")), Column.Number("Budget left"),
            ],
            buyers.Select(buyer => InvoiceRow(buyer, invoices[buyer])),
            "No buyer has anything to pay.",
            "Get-AuctionSettlement",
            [All(buyers.Length, "buyer"), "", .. Dues(_outcome.Revenue, _outcome.Premium), ""]);
    }

    public void Payouts()
    {
        IReadOnlyList<SellerSettlement> payouts = Settlement.BySeller(record);
        int[] sellers = [.. record.Deals.Select(deal => _market.ItemSeller[_market.BidItem[deal.Bid]]).Distinct().Order()];
        page.List(
            [Column.Name("Seller"), Column.Prose("Sold"), Column.Number("Revenue"), Column.Number("Commission"), Column.Number("Payout")],
            sellers.Select(seller => PayoutRow(seller, payouts[seller])),
            "No seller has anything to receive.",
            "Get-AuctionSettlement -By Seller",
            [All(sellers.Length, "seller"), "", .. Proceeds(_outcome.Revenue, _outcome.Commission)]);
    }

    public void Amendments()
    {
        page.Paragraph("Every trade that is not listed here stands as it did at the close, at its price.");
        page.List(
            [Column.Term("Round"), Column.Name("What happened"), Column.Name("Cancelled"), Column.Name("Sold again")],
            _outcome.Amendments.Select(AmendmentRow),
            "There were none.",
            "The outcome's Amendments");
    }

    private static string All(int count, string noun) => $"Total of {Wording.Count(count, noun)}";

    private T[] UnlessBidsArePaid<T>(T cell) => _terms.Payment == PaymentRule.FirstPrice ? [] : [cell];

    private T[] IfPremium<T>(params T[] cells) => _terms.PremiumRate == 0 ? [] : cells;

    private string[] Dues(decimal payment, decimal premium) =>
        [style.Amount(payment), .. IfPremium(style.Amount(premium), style.Amount(payment + premium))];

    private string[] Proceeds(decimal revenue, decimal commission) =>
        [style.Amount(revenue), style.Amount(commission), style.Amount(revenue - commission)];

    private string[] TradeRow(Deal deal)
    {
        int item = _market.BidItem[deal.Bid];
        Trade trade = record.TradeOf(deal);
        return
        [
            _cells.Item(item), _cells.Seller(_market.ItemSeller[item]), _cells.Buyer(_market.BidBuyer[deal.Bid]),
            .. _cells.IfUnits(Wording.Number(trade.Units)), style.Amount(trade.Reserve), .. UnlessBidsArePaid(style.Amount(trade.Bid)),
            style.Amount(trade.Price), .. _cells.IfUnits(style.Amount(trade.Total)),
            style.Amount((trade.Bid - trade.Reserve) * trade.Units), style.Amount(trade.Commission),
        ];
    }

    private string[] InvoiceRow(int buyer, BuyerSettlement row) =>
    [
        _cells.Buyer(buyer), SaleCells.Items(row.Items, row.Units), .. Dues(row.Payment, row.Premium),
        row.BudgetLeft is decimal left ? style.Amount(left) : "no limit",
    ];

    private string[] PayoutRow(int seller, SellerSettlement row) =>
        [_cells.Seller(seller), SaleCells.Items(row.Items, row.Units), .. Proceeds(row.Revenue, row.Commission)];

    private string[] AmendmentRow(Amendment row) =>
    [
        Wording.Number(row.Round),
        row.Kind == AmendmentKind.WithdrawnItem ? $"{SaleCells.Lot(row.Id)} was withdrawn" : $"Buyer '{row.Id}' defaulted",
        Sales(row.CancelledTrades),
        row.Kind == AmendmentKind.DefaultedBuyer && row.ReofferStatus is null ? "Not offered again" : Sales(row.NewTrades),
    ];

    private string Sales(IReadOnlyList<Trade> trades) => trades.Count == 0
        ? "Nothing"
        : string.Join("; ", trades.Select(trade => style.Write($"{SaleCells.Items([trade.Item], [trade.Units])} to {trade.Buyer} for {trade.Total}")));
}
