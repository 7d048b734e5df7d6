using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>A table to be written as a CSV file or a sheet. A cell is text, a decimal, an int or null.</summary>
internal sealed record OutputTable(string Name, string[] Headers, IReadOnlyList<object?[]> Rows)
{
    public static OutputTable[] Of(AuctionInstance market) =>
    [
        From("items", ["Item", "Seller", "Reserve"], market.Items, item => [item.Item, item.Seller, item.Reserve]),
        From("buyers", ["Buyer", "Budget", "Cap"], market.Buyers, buyer => [buyer.Buyer, buyer.Budget, buyer.Cap]),
        market.Data.BidValue is null
            ? From("bids", ["Buyer", "Item", "Bid"], market.Bids, bid => [bid.Buyer, bid.Item, bid.Bid])
            : From("bids", ["Buyer", "Item", "Bid", "Value"], market.Bids, bid => [bid.Buyer, bid.Item, bid.Bid, bid.Value]),
    ];

    public static OutputTable[] Of(AuctionOutcome outcome, CancellationToken cancellation) =>
    [
        Trades(outcome),
        From(
            "Invoices",
            ["Buyer", "ItemCount", "Payment", "BudgetLeft", "Items"],
            Settlement.ByBuyer(outcome, cancellation),
            row => [row.Buyer, row.ItemCount, row.Payment, row.BudgetLeft, string.Join("; ", row.Items)]),
        From(
            "Payouts",
            ["Seller", "ItemCount", "Revenue", "Commission", "Payout", "Items"],
            Settlement.BySeller(outcome, cancellation),
            row => [row.Seller, row.ItemCount, row.Revenue, row.Commission, row.Payout, string.Join("; ", row.Items)]),
        From(
            "Bid results",
            ["Buyer", "Item", "Bid", "Result", "Explanation"],
            BidResults.Of(outcome, cancellation),
            row => [row.Buyer, row.Item, row.Bid, row.Result.ToString(), row.Explanation]),
        new("Summary", ["Figure", "Value"], Summary(outcome)),
    ];

    public static OutputTable Trades(AuctionOutcome outcome) => From(
        "Trades",
        ["Item", "Seller", "Buyer", "Bid", "Reserve", "Price", "Commission"],
        outcome.Trades,
        trade => [trade.Item, trade.Seller, trade.Buyer, trade.Bid, trade.Reserve, trade.Price, trade.Commission]);

    private static object?[][] Summary(AuctionOutcome outcome) =>
    [
        ["Market", outcome.Instance.Name],
        ["Mechanism", outcome.Mechanism.ToString()],
        ["Status", outcome.Status.ToString()],
        ["TradeCount", outcome.TradeCount],
        ["Surplus", outcome.Surplus],
        ["Bound", outcome.Bound],
        ["Revenue", outcome.Revenue],
        ["Commission", outcome.Commission],
        ["CommissionRate", outcome.Options.CommissionRate],
        ["NetReserve", outcome.Options.NetReserve ? "Yes" : "No"],
        ["TieBreakSeed", outcome.Options.TieBreakSeed],
    ];

    private static OutputTable From<T>(string name, string[] headers, IReadOnlyList<T> rows, Func<T, object?[]> cellsOf) =>
        new(name, headers, new RowView<object?[]>(rows.Count, index => cellsOf(rows[index])));
}
