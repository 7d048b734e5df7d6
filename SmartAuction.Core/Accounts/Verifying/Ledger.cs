using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Who won what in an outcome, and what room that leaves. Every amount here comes from the market, not from the outcome.</summary>
internal sealed class Ledger
{
    public const int None = -1;

    public Ledger(AuctionOutcome outcome, CancellationToken cancellation)
    {
        Outcome = outcome;
        Market = outcome.Instance.Data;
        Terms = new SaleTerms(Market, outcome.Options);
        Cancellation = cancellation;
        TradeMatcher matcher = new(outcome, cancellation);
        ItemIndex = matcher.ItemIndex;
        MatchingChecks = [matcher.RealBids, matcher.SingleSale];
        Wins = matcher.Wins;
        UnitsWon = new int[Market.BidCount];
        UnitsSold = new int[Market.ItemCount];
        UnitsBought = new long[Market.BuyerCount];
        Committed = new Int128[Market.BuyerCount];
        PlacesTaken = new int[Market.GroupCap.Length];
        LowestWinner = new int[Market.ItemCount];
        Array.Fill(LowestWinner, None);
        Array.ForEach(Wins, Enter);
    }

    public AuctionOutcome Outcome { get; }

    public MarketData Market { get; }

    public SaleTerms Terms { get; }

    public CancellationToken Cancellation { get; }

    public Dictionary<string, int> ItemIndex { get; }

    public IReadOnlyList<OutcomeCheck> MatchingChecks { get; }

    /// <inheritdoc cref="TradeMatcher.Wins"/>
    public Win[] Wins { get; }

    /// <summary>For each bid.</summary>
    public int[] UnitsWon { get; }

    /// <summary>For each item.</summary>
    public int[] UnitsSold { get; }

    /// <summary>For each buyer.</summary>
    public long[] UnitsBought { get; }

    /// <summary>For each buyer, what their budget is charged: their winning bids, for every unit.</summary>
    public Int128[] Committed { get; }

    /// <summary>For each group, how many of its bids won anything.</summary>
    public int[] PlacesTaken { get; }

    /// <summary>For each item, the winning bid that no other is under by <see cref="SaleTerms.Outranks"/>, or <see cref="None"/>.</summary>
    public int[] LowestWinner { get; }

    public int UnitsLeft(int item) => Market.OfferedOf(item) - UnitsSold[item];

    /// <summary>Whether the bid's buyer could take one more unit of it on top of their wins.</summary>
    public bool HasRoomFor(int bid)
    {
        int buyer = Market.BidBuyer[bid];
        int group = Market.GroupOf(bid);
        return (Market.Cap[buyer] == MarketData.NoCap || UnitsBought[buyer] < Market.Cap[buyer])
            && (Market.Budget[buyer] == MarketData.NoBudget || Committed[buyer] + Market.BidAmount[bid] <= Market.Budget[buyer])
            && (group == MarketData.NoGroup || UnitsWon[bid] > 0 || PlacesTaken[group] < Market.GroupCap[group]);
    }

    public string BuyerOf(int bid) => Market.BuyerIds[Market.BidBuyer[bid]];

    public string ItemOf(int bid) => Market.ItemIds[Market.BidItem[bid]];

    public decimal AmountOf(int bid) => Market.Amount(Market.BidAmount[bid]);

    public decimal ReserveOf(int bid) => Market.Amount(Market.Reserve[Market.BidItem[bid]]);

    /// <summary>What a winning bid pays for each unit.</summary>
    public decimal PriceOf(int bid) => Market.Amount(PriceInUnits(bid));

    public decimal TotalOf(Win win) => Market.Amount(PriceInUnits(win.Bid) * win.Units);

    public decimal CommissionOf(Win win) => Terms.CommissionOn(PriceInUnits(win.Bid) * win.Units);

    // Winners pay their bids.
    private long PriceInUnits(int bid) => Market.BidAmount[bid];

    private void Enter(Win win)
    {
        int item = Market.BidItem[win.Bid];
        int buyer = Market.BidBuyer[win.Bid];
        UnitsWon[win.Bid] = win.Units;
        UnitsSold[item] += win.Units;
        UnitsBought[buyer] += win.Units;
        Committed[buyer] += Market.BidAmount[win.Bid] * win.Units;
        if (Market.GroupOf(win.Bid) is var group and not MarketData.NoGroup)
        {
            PlacesTaken[group]++;
        }

        if (LowestWinner[item] == None || Terms.Outranks(LowestWinner[item], win.Bid))
        {
            LowestWinner[item] = win.Bid;
        }
    }
}
