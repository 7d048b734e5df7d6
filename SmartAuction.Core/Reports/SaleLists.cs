using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>The sale report's lists of trades, parties, items and bids.</summary>
internal sealed class SaleLists
{
    private const int MostItemsNamed = 20;
    private const string BidSource = "Get-AuctionBidResult";

    private readonly Ledger _ledger;
    private readonly MarketData _market;
    private readonly HtmlPage _page;
    private readonly BidExplainer _explainer;
    private readonly int[] _bidCount;
    private readonly int _places;

    // For each item, the highest bid that wanted more than it won.
    private readonly int[] _topBid;

    public SaleLists(Ledger ledger, HtmlPage page)
    {
        _ledger = ledger;
        _market = ledger.Market;
        _page = page;
        _explainer = new BidExplainer(ledger);

        // A market in halves or tenths is still money, which reads as 12.50. So do prices that are finer than the bids.
        bool hasFinerPrices = ledger.Wins.Any(win => ledger.Prices.PriceOf(win).Scale > _market.Decimals);
        _places = _market.Decimals == 1 || hasFinerPrices ? Coins.Places(_market) : _market.Decimals;
        _bidCount = new int[_market.ItemCount];
        _topBid = new int[_market.ItemCount];
        Array.Fill(_topBid, Ledger.None);
        int[] counts = new int[Enum.GetValues<BidResultKind>().Length];
        for (int bid = 0; bid < _market.BidCount; bid++)
        {
            page.Cancellation.ThrowIfCancellationRequested();
            int item = _market.BidItem[bid];
            counts[(int)_explainer.ResultOf(bid)]++;
            _bidCount[item]++;
            if (!_ledger.IsFilled(bid) && (_topBid[item] == Ledger.None || _market.BidAmount[bid] > _market.BidAmount[_topBid[item]]))
            {
                _topBid[item] = bid;
            }
        }

        ResultCounts =
        [
            .. counts.Select((count, result) => (Result: (BidResultKind)result, Count: count))
                .Where(each => each.Count > 0 || each.Result == BidResultKind.Won)
                .OrderBy(each => each.Result is not (BidResultKind.Won or BidResultKind.PartlyWon)),
        ];
    }

    public IReadOnlyList<(BidResultKind Result, int Count)> ResultCounts { get; }

    public bool HasUnits => _market.UnitsOffered is not null;

    private IEnumerable<int> Bids => Enumerable.Range(0, _market.BidCount);

    public string Amount(decimal amount) => Figures.Amount(amount, _places);

    public string Fee(decimal amount) =>
        _ledger.Outcome.Options.CommissionRate == 0 ? Amount(amount) : Figures.Amount(amount, Math.Max(_market.Decimals, 2));

    public void Trades() => _page.List(
        [
            Column.Name("Item"), Column.Name("Seller"), Column.Name("Buyer"), .. IfUnits(Column.Number("Units")),
            Column.Number("Reserve"), .. UnlessBidsArePaid(Column.Number("Bid")), Column.Number("Price"), .. IfUnits(Column.Number("Total")),
            Column.Number("Surplus"), Column.Number("Commission"),
        ],
        _ledger.Outcome.Trades.Select(TradeRow),
        "Nothing was sold.",
        "Export-AuctionOutcome");

    public void Invoices() => _page.List(
        [Column.Name("Buyer"), Column.Prose("Items won"), Column.Number("Payment"), Column.Number("Budget left")],
        Settlement.ByBuyer(_ledger).Where(row => row.ItemCount > 0).Select(row => new[]
        {
            row.Buyer, Items(row.Items, row.Units), Amount(row.Payment), row.BudgetLeft is decimal left ? Amount(left) : "no limit",
        }),
        "No buyer has anything to pay.",
        "Get-AuctionSettlement");

    public void Payouts() => _page.List(
        [Column.Name("Seller"), Column.Prose("Items sold"), Column.Number("Revenue"), Column.Number("Commission"), Column.Number("Payout")],
        Settlement.BySeller(_ledger).Where(row => row.ItemCount > 0)
            .Select(row => new[] { Seller(row.Seller), Items(row.Items, row.Units), Amount(row.Revenue), Fee(row.Commission), Fee(row.Payout) }),
        "No seller has anything to receive.",
        "Get-AuctionSettlement -By Seller");

    public void UnsoldItems() => _page.List(
        [
            Column.Name("Item"), Column.Name("Seller"), .. IfUnits(Column.Number("Units left")), Column.Number("Reserve"),
            Column.Number("Bids"), Column.Prose(HasUnits ? "The highest bid not filled" : "The highest bid"),
        ],
        Enumerable.Range(0, _market.ItemCount).Where(item => _ledger.UnitsLeft(item) > 0).Select(UnsoldRow),
        "No item is left unsold.",
        "Comparing the market's Items with the outcome's Trades");

    public void Reasons()
    {
        _page.Paragraph(_ledger.Outcome.Mechanism switch
        {
            Mechanism.PAB => "PAB seeks the most surplus over the whole sale. "
                + "A buyer's cap or budget goes to the items where it adds most, so the highest bid on an item can lose.",
            Mechanism.GSFP => "GSFP takes bids from the highest surplus down. "
                + "The highest bid on an item loses when its buyer's earlier wins leave no cap or budget for it.",
            Mechanism.Sequential => "The items are called in their order. "
                + "The highest bid on an item loses when what its buyer has paid for earlier items leaves no cap or budget for it.",
            _ => "Under ParallelFP each buyer submits bids from the highest down, as far as their cap and budget would cover them all. "
                + "Only a submitted bid can win.",
        } + (_market.BidGroup is null ? "" : " A bid also loses when other bids of its group have used up the group's cap."));
        Column[] columns =
        [
            Column.Name("Buyer"), Column.Name("Item"), Column.Number("Bid"), .. IfUnits(Column.Number("Units won")),
            Column.Term("Result"), Column.Prose("Explanation"),
        ];
        _page.Heading(HasUnits ? "Bids not filled, though above a winning bid" : "Bids above the winning bid");
        _page.List(columns, Bids.Where(IsAboveAWinner).Select(BidRow), "Every item that was sold went to a highest bid.", BidSource);
        _page.Heading("Every bid");
        _page.List(columns, Bids.Select(BidRow), "There were no bids.", BidSource);
    }

    private static string Seller(string id) => id.Length == 0 ? "(not named)" : id;

    private static string Items(IReadOnlyList<string> ids, IReadOnlyList<int> units) =>
        string.Join(", ", ids.Zip(units, (id, count) => count == 1 ? id : $"{Wording.Number(count)} × {id}").Take(MostItemsNamed))
        + (ids.Count > MostItemsNamed ? $" and {Wording.Number(ids.Count - MostItemsNamed)} more" : "");

    private T[] IfUnits<T>(T cell) => HasUnits ? [cell] : [];

    private T[] UnlessBidsArePaid<T>(T cell) => _ledger.Outcome.Payment == PaymentRule.FirstPrice ? [] : [cell];

    private bool IsAboveAWinner(int bid) =>
        _ledger.LowestWinner[_market.BidItem[bid]] is not Ledger.None and int winner
        && _market.BidAmount[bid] > _market.BidAmount[winner]
        && !_ledger.IsFilled(bid);

    private string[] TradeRow(Trade trade) =>
    [
        trade.Item, Seller(trade.Seller), trade.Buyer, .. IfUnits(Wording.Number(trade.Units)),
        Amount(trade.Reserve), .. UnlessBidsArePaid(Amount(trade.Bid)), Amount(trade.Price), .. IfUnits(Amount(trade.Total)),
        Amount((trade.Bid - trade.Reserve) * trade.Units), Fee(trade.Commission),
    ];

    private string[] UnsoldRow(int item) =>
    [
        _market.ItemIds[item],
        Seller(_market.SellerIds[_market.ItemSeller[item]]),
        .. IfUnits($"{Wording.Number(_ledger.UnitsLeft(item))} of {Wording.Number(_market.OfferedOf(item))}"),
        Amount(_market.Amount(_market.Reserve[item])),
        Wording.Number(_bidCount[item]),
        _bidCount[item] == 0 ? "Nobody bid."
            : _topBid[item] == Ledger.None ? "Every bid was filled."
            : $"{_ledger.BuyerOf(_topBid[item])}: {_explainer.Explain(_topBid[item]).Explanation}",
    ];

    private string[] BidRow(int bid)
    {
        BidResult row = _explainer.Explain(bid);
        string[] units = IfUnits($"{Wording.Number(row.UnitsWon)} of {Wording.Number(row.UnitsWanted)}");
        return [row.Buyer, row.Item, Amount(row.Bid), .. units, row.Result.ToString(), row.Explanation];
    }
}
