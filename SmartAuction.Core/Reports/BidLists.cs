using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>The sale report's lists of what did not trade, and why.</summary>
internal sealed class BidLists
{
    private const string BidSource = "Get-AuctionBidResult";

    private readonly SaleRecord _record;
    private readonly MarketData _market;
    private readonly AmountStyle _style;
    private readonly SaleCells _cells;
    private readonly HtmlPage _page;
    private readonly SaleExplainer _explainer;
    private readonly int[] _bidCount;
    private readonly long[] _lowestWinningBid;

    // For each item, the highest bid that wanted more than it won.
    private readonly int[] _topBid;

    public BidLists(SaleRecord record, AmountStyle style, HtmlPage page)
    {
        _record = record;
        _market = record.Market;
        _style = style;
        _cells = new SaleCells(_market);
        _page = page;
        _explainer = new SaleExplainer(record, style);
        _bidCount = new int[_market.ItemCount];
        _topBid = [.. Enumerable.Repeat(Ledger.None, _market.ItemCount)];
        _lowestWinningBid = [.. Enumerable.Repeat(long.MaxValue, _market.ItemCount)];
        int[] counts = new int[Enum.GetValues<BidResultKind>().Length];
        for (int bid = 0; bid < _market.BidCount; bid++)
        {
            page.Cancellation.ThrowIfCancellationRequested();
            counts[(int)_explainer.ResultOf(bid)]++;
            Enter(bid, _market.BidItem[bid]);
        }

        ResultCounts =
        [
            .. counts.Select((count, result) => (Result: (BidResultKind)result, Count: count))
                .Where(each => each.Count > 0 || each.Result == BidResultKind.Won)
                .OrderBy(each => each.Result is not (BidResultKind.Won or BidResultKind.PartlyWon)),
        ];
    }

    public IReadOnlyList<(BidResultKind Result, int Count)> ResultCounts { get; }

    private IEnumerable<int> Bids => Enumerable.Range(0, _market.BidCount);

    public void UnsoldItems() => _page.List(
        [
            Column.Name("Item"), Column.Name("Seller"), .. _cells.IfUnits(Column.Number("Units left")), Column.Number("Reserve"),
            Column.Number("Bids"), Column.Prose(_cells.HasUnits ? "The highest bid not filled" : "The highest bid"),
        ],
        Enumerable.Range(0, _market.ItemCount).Where(item => _record.UnitsLeft(item) > 0).Select(UnsoldRow),
        "No item is left unsold.",
        "Comparing the market's Items with the outcome's Trades");

    public void Reasons()
    {
        _page.Paragraph(_record.Outcome.Mechanism switch
        {
            Mechanism.PAB => "The sale seeks the most surplus over all items. "
                + "A buyer's cap or budget goes to the items where it adds most, so the highest bid on an item can lose.",
            Mechanism.GSFP => "The sale takes bids from the highest surplus down. "
                + "The highest bid on an item loses when its buyer's earlier wins leave no cap or budget for it.",
            Mechanism.Sequential => "The items are called in their order. "
                + "The highest bid on an item loses when what its buyer has paid for earlier items leaves no cap or budget for it.",
            _ => "Each buyer submits bids from the highest down, as far as their cap and budget would cover them all. "
                + "Only a submitted bid can win.",
        } + (_market.BidGroup is null ? "" : " A bid also loses when other bids of its group have used up the group's cap."));
        Column[] columns =
        [
            Column.Name("Buyer"), Column.Name("Item"), Column.Number("Bid"), .. _cells.IfUnits(Column.Number("Units won")),
            Column.Term("Result"), Column.Prose("Explanation"),
        ];
        _page.Heading(_cells.HasUnits ? "Bids not filled, though above a winning bid" : "Bids above the winning bid");
        _page.List(columns, Bids.Where(IsAboveAWinner).Select(BidRow), "Every item that was sold went to a highest bid.", BidSource);
        _page.Heading("Every bid");
        _page.List(columns, Bids.Select(BidRow), "There were no bids.", BidSource);
    }

    private void Enter(int bid, int item)
    {
        _bidCount[item]++;
        if (_record.UnitsWon[bid] > 0)
        {
            _lowestWinningBid[item] = Math.Min(_lowestWinningBid[item], _market.BidAmount[bid]);
        }

        if (IsUnfilled(bid) && (_topBid[item] == Ledger.None || _market.BidAmount[bid] > _market.BidAmount[_topBid[item]]))
        {
            _topBid[item] = bid;
        }
    }

    private bool IsUnfilled(int bid) => _record.UnitsWon[bid] < _market.WantedBy(bid);

    private bool IsAboveAWinner(int bid) => _market.BidAmount[bid] > _lowestWinningBid[_market.BidItem[bid]] && IsUnfilled(bid);

    private string[] UnsoldRow(int item) =>
    [
        _cells.Item(item),
        _cells.Seller(_market.ItemSeller[item]),
        .. _cells.IfUnits($"{Wording.Number(_record.UnitsLeft(item))} of {Wording.Number(_market.OfferedOf(item))}"),
        _style.Amount(_market.Amount(_market.Reserve[item])),
        Wording.Number(_bidCount[item]),
        _record.IsWithdrawn[item] ? "The item was withdrawn."
            : _bidCount[item] == 0 ? "Nobody bid."
            : _topBid[item] == Ledger.None ? "Every bid was filled."
            : $"{_record.Close.BuyerOf(_topBid[item])}: {_explainer.Explain(_topBid[item]).Explanation}",
    ];

    private string[] BidRow(int bid)
    {
        BidResult row = _explainer.Explain(bid);
        string[] units = _cells.IfUnits($"{Wording.Number(row.UnitsWon)} of {Wording.Number(row.UnitsWanted)}");
        return [row.Buyer, row.Item, _style.Amount(row.Bid), .. units, ResultWording.Of(row.Result), row.Explanation];
    }
}
