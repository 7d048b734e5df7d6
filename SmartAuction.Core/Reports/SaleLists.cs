using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>The sale report's lists of trades, parties, items and bids.</summary>
internal sealed class SaleLists
{
    private const int MostItemsNamed = 20;
    private const string BidSource = "Get-AuctionBidResult";

    private static readonly Column[] BidColumns = [Column.Name("Buyer"), Column.Name("Item"), Column.Number("Bid"), Column.Term("Result"), Column.Prose("Explanation")];

    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly HtmlPage _page;
    private readonly BidExplainer _explainer;
    private readonly int[] _bidCount;
    private readonly int[] _topBid;

    public SaleLists(Ledger ledger, HtmlPage page)
    {
        (_ledger, _market, _page) = (ledger, ledger.Market, page);
        _explainer = new BidExplainer(ledger);
        (_bidCount, _topBid) = (new int[_market.ItemCount], new int[_market.ItemCount]);
        int[] counts = new int[Enum.GetValues<BidResultKind>().Length];
        for (int bid = 0; bid < _market.BidCount; bid++)
        {
            page.Cancellation.ThrowIfCancellationRequested();
            int item = _market.BidItem[bid];
            counts[(int)_explainer.ResultOf(bid)]++;
            if (_bidCount[item]++ == 0 || _market.BidAmount[bid] > _market.BidAmount[_topBid[item]])
            {
                _topBid[item] = bid;
            }
        }

        ResultCounts = [.. counts.Select((count, result) => ((BidResultKind)result, count)).Where(each => each.count > 0 || each.Item1 == BidResultKind.Won)];
    }

    public IReadOnlyList<(BidResultKind Result, int Count)> ResultCounts { get; }

    private IEnumerable<int> Bids => Enumerable.Range(0, _market.BidCount);

    // A market in halves or tenths is still money, which reads as 12.50.
    public string Amount(decimal amount) => Figures.Amount(amount, _market.Decimals == 1 ? 2 : _market.Decimals);

    public string Fee(decimal amount) => _ledger.Outcome.Options.CommissionRate == 0 ? Amount(amount) : Figures.Amount(amount, Math.Max(_market.Decimals, 2));

    public void Trades() => _page.List(
        [Column.Name("Item"), Column.Name("Seller"), Column.Name("Buyer"), Column.Number("Reserve"), Column.Number("Price"), Column.Number("Surplus"), Column.Number("Commission")],
        _ledger.Outcome.Trades.Select(trade => new[] { trade.Item, Seller(trade.Seller), trade.Buyer, Amount(trade.Reserve), Amount(trade.Price), Amount(trade.Price - trade.Reserve), Fee(trade.Commission) }),
        "Nothing was sold.",
        "Export-AuctionOutcome");

    public void Invoices() => _page.List(
        [Column.Name("Buyer"), Column.Prose("Items won"), Column.Number("Payment"), Column.Number("Budget left")],
        Settlement.ByBuyer(_ledger).Where(row => row.ItemCount > 0)
            .Select(row => new[] { row.Buyer, Items(row.Items), Amount(row.Payment), row.BudgetLeft is decimal left ? Amount(left) : "no limit" }),
        "No buyer has anything to pay.",
        "Get-AuctionSettlement");

    public void Payouts() => _page.List(
        [Column.Name("Seller"), Column.Prose("Items sold"), Column.Number("Revenue"), Column.Number("Commission"), Column.Number("Payout")],
        Settlement.BySeller(_ledger).Where(row => row.ItemCount > 0)
            .Select(row => new[] { Seller(row.Seller), Items(row.Items), Amount(row.Revenue), Fee(row.Commission), Fee(row.Payout) }),
        "No seller has anything to receive.",
        "Get-AuctionSettlement -By Seller");

    public void UnsoldItems() => _page.List(
        [Column.Name("Item"), Column.Name("Seller"), Column.Number("Reserve"), Column.Number("Bids"), Column.Prose("The highest bid")],
        Enumerable.Range(0, _market.ItemCount).Where(item => _ledger.WinningBid[item] == Ledger.None).Select(item => new[]
        {
            _market.ItemIds[item],
            Seller(_market.SellerIds[_market.ItemSeller[item]]),
            Amount(_market.Amount(_market.Reserve[item])),
            Wording.Number(_bidCount[item]),
            _bidCount[item] == 0 ? "Nobody bid." : $"{_ledger.BuyerOf(_topBid[item])}: {_explainer.Explain(_topBid[item]).Explanation}",
        }),
        "No item is left unsold.",
        "Comparing the market's Items with the outcome's Trades");

    public void Reasons()
    {
        _page.Paragraph(_ledger.Outcome.Mechanism switch
        {
            Mechanism.PAB => "PAB seeks the most surplus over the whole sale. A buyer's cap or budget goes to the items where it adds most, so the highest bid on an item can lose.",
            Mechanism.GSFP => "GSFP takes bids from the highest surplus down. The highest bid on an item loses when its buyer's earlier wins leave no cap or budget for it.",
            _ => "Under ParallelFP each buyer submits bids from the highest down, as far as their cap and budget would cover them all. Only a submitted bid can win.",
        });
        _page.Heading("Bids above the winning bid");
        _page.List(BidColumns, Bids.Where(IsAboveTheWinner).Select(BidRow), "Every item that was sold went to a highest bid.", BidSource);
        _page.Heading("Every bid");
        _page.List(BidColumns, Bids.Select(BidRow), "There were no bids.", BidSource);
    }

    private static string Seller(string id) => id.Length == 0 ? "(not named)" : id;

    private static string Items(IReadOnlyList<string> ids) =>
        string.Join(", ", ids.Take(MostItemsNamed)) + (ids.Count > MostItemsNamed ? $" and {Wording.Number(ids.Count - MostItemsNamed)} more" : "");

    private bool IsAboveTheWinner(int bid) => _ledger.WinningBid[_market.BidItem[bid]] is not Ledger.None and int winner && _market.BidAmount[bid] > _market.BidAmount[winner];

    private string[] BidRow(int bid)
    {
        BidResult row = _explainer.Explain(bid);
        return [row.Buyer, row.Item, Amount(row.Bid), row.Result.ToString(), row.Explanation];
    }
}
