using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Who won what in an outcome, and what room that leaves. Every amount here but a VCG total comes from the market.</summary>
internal sealed class Ledger
{
    public const int None = -1;

    private readonly Lazy<Dictionary<int, Win>> _winOfBid;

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
        _winOfBid = new(() => Wins.ToDictionary(win => win.Bid));
        UnitsWon = new int[Market.BidCount];
        UnitsSold = new int[Market.ItemCount];
        LowestWinner = new int[Market.ItemCount];
        Array.Fill(LowestWinner, None);
        Array.ForEach(Wins, Enter);
        Holdings = new Holdings(Market);
        Prices = new PriceList(this);
        UnitsInPlay = outcome.Mechanism == Mechanism.Sequential ? Turns.InLotOrder(this, Prices) : EnterAllAtOnce();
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

    /// <summary>The wins, with budgets charged the bids, or under Sequential the prices.</summary>
    public Holdings Holdings { get; }

    public PriceList Prices { get; }

    /// <summary>For each bid, the units submitted under ParallelFP, or that fitted at its item's turn under Sequential; else null.</summary>
    public int[]? UnitsInPlay { get; }

    /// <summary>For each item, the winning bid that no other is under by <see cref="SaleTerms.Outranks"/>, or <see cref="None"/>.</summary>
    public int[] LowestWinner { get; }

    public int UnitsLeft(int item) => Market.OfferedOf(item) - UnitsSold[item];

    public bool IsFilled(int bid) => UnitsWon[bid] == Market.WantedBy(bid);

    /// <summary>Whether a bid could take one more unit: it had one in play, or its buyer has room on top of their wins.</summary>
    public bool CouldTakeMore(int bid) => UnitsInPlay is null ? Holdings.UnitsThatFit(bid, UnitsWon[bid]) > 0 : UnitsInPlay[bid] > UnitsWon[bid];

    public string BuyerOf(int bid) => Market.BuyerIds[Market.BidBuyer[bid]];

    public string ItemOf(int bid) => Market.ItemIds[Market.BidItem[bid]];

    public decimal AmountOf(int bid) => Market.Amount(Market.BidAmount[bid]);

    public decimal ReserveOf(int bid) => Market.Amount(Market.Reserve[Market.BidItem[bid]]);

    /// <summary>What a winning bid pays for each unit.</summary>
    public decimal PriceOf(int bid) => Outcome.Payment == PaymentRule.FirstPrice ? AmountOf(bid) : Prices.PriceOf(WinOf(bid));

    public Win WinOf(int bid) => _winOfBid.Value[bid];

    public decimal TotalOf(Win win) => Prices.TotalOf(win);

    public decimal CommissionOf(Win win) => Terms.CommissionOn(TotalOf(win));

    private void Enter(Win win)
    {
        int item = Market.BidItem[win.Bid];
        UnitsWon[win.Bid] = win.Units;
        UnitsSold[item] += win.Units;
        if (LowestWinner[item] == None || Terms.Outranks(LowestWinner[item], win.Bid))
        {
            LowestWinner[item] = win.Bid;
        }
    }

    private int[]? EnterAllAtOnce()
    {
        int[]? submitted = Outcome.Mechanism == Mechanism.ParallelFP ? Turns.Submitted(this) : null;

        // The holdings are still empty, so what fits them is what a buyer could afford alone.
        for (int bid = 0; bid < Market.BidCount && Outcome.Payment == PaymentRule.SecondPrice; bid++)
        {
            Cancellation.ThrowIfCancellationRequested();
            Prices.Consider(bid, isInTheRunning: (submitted?[bid] ?? Holdings.UnitsThatFit(bid)) > 0);
        }

        Array.ForEach(Wins, win => Holdings.Take(win.Bid, win.Units));
        return submitted;
    }
}
