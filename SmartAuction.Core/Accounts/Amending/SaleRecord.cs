using System.Runtime.CompilerServices;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>The trades that stand: those of the close, and then each round of amendments played on them.</summary>
internal sealed class SaleRecord
{
    private static readonly ConditionalWeakTable<AuctionOutcome, SaleRecord> Checked = [];

    private readonly List<Deal> _cancelled = [];
    private readonly List<Freed> _rounds = [];

    public SaleRecord(AuctionOutcome outcome, Ledger close)
    {
        Outcome = outcome;
        Close = close;
        Market = close.Market;
        IsWithdrawn = new bool[Market.ItemCount];
        HasDefaulted = new bool[Market.BuyerCount];
        UnitsWon = new int[Market.BidCount];
        UnitsSold = new int[Market.ItemCount];
        Enter(close, bid => bid);
    }

    public AuctionOutcome Outcome { get; }

    /// <summary>The sale before any amendment.</summary>
    public Ledger Close { get; }

    public MarketData Market { get; }

    /// <summary>In the order of an outcome's trades.</summary>
    public List<Deal> Deals { get; private set; } = [];

    public IReadOnlyList<Deal> Cancelled => _cancelled;

    public IReadOnlyList<Freed> Rounds => _rounds;

    public bool[] IsWithdrawn { get; }

    public bool[] HasDefaulted { get; }

    /// <summary>For each bid.</summary>
    public int[] UnitsWon { get; }

    /// <summary>For each item.</summary>
    public int[] UnitsSold { get; }

    /// <summary>The record of a valid outcome, which is checked only once. It is shared, so it is only for reading trades.</summary>
    public static SaleRecord Of(AuctionOutcome outcome, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        return Checked.GetValue(outcome, _ => OutcomeVerifier.Replay(outcome, cancellation));
    }

    public int UnitsLeft(int item) => Market.OfferedOf(item) - UnitsSold[item];

    /// <summary>What a trade takes from its buyer's budget: the bids, or under Sequential the prices.</summary>
    public decimal ChargeFor(Deal deal) => Outcome.Mechanism == Mechanism.Sequential ? deal.Total : Close.AmountOf(deal.Bid) * deal.Units;

    public Holdings CountHoldings()
    {
        Holdings held = new(Market);
        foreach (IGrouping<int, Deal> bid in Deals.GroupBy(deal => deal.Bid))
        {
            held.Take(bid.Key, bid.Sum(deal => deal.Units), bid.Sum(ChargeFor));
        }

        return held;
    }

    public Trade TradeOf(Deal deal) => new()
    {
        Item = Close.ItemOf(deal.Bid),
        Seller = Market.SellerIds[Market.ItemSeller[Market.BidItem[deal.Bid]]],
        Buyer = Close.BuyerOf(deal.Bid),
        Bid = Close.AmountOf(deal.Bid),
        Reserve = Close.ReserveOf(deal.Bid),
        Price = deal.Price,
        Units = deal.Units,
        Total = deal.Total,
        Commission = deal.Commission,
    };

    /// <summary>Begins a round by cancelling the trades of these items and buyers.</summary>
    public Freed Cancel(int[] withdrawnItems, int[] defaultedBuyers)
    {
        Array.ForEach(withdrawnItems, item => IsWithdrawn[item] = true);
        Array.ForEach(defaultedBuyers, buyer => HasDefaulted[buyer] = true);
        Dictionary<int, int> freed = [];
        foreach (Deal deal in Deals.Where(IsVoid))
        {
            int item = Market.BidItem[deal.Bid];
            UnitsWon[deal.Bid] -= deal.Units;
            UnitsSold[item] -= deal.Units;
            _cancelled.Add(deal);
            if (!IsWithdrawn[item])
            {
                freed[item] = freed.GetValueOrDefault(item) + deal.Units;
            }
        }

        Deals.RemoveAll(IsVoid);
        _rounds.Add(new Freed(freed));
        return _rounds[^1];
    }

    /// <summary>Ends a round with the trades of its re-offer.</summary>
    public void Resell(Ledger reoffer, int[] bids)
    {
        _rounds[^1] = _rounds[^1] with { Reoffer = reoffer, Bids = bids };
        Enter(reoffer, bid => bids[bid]);
        Deals = [.. Deals.OrderBy(deal => (Market.BidItem[deal.Bid], -Market.BidAmount[deal.Bid], Market.BidBuyer[deal.Bid]))];
    }

    private bool IsVoid(Deal deal) => IsWithdrawn[Market.BidItem[deal.Bid]] || HasDefaulted[Market.BidBuyer[deal.Bid]];

    private void Enter(Ledger ledger, Func<int, int> bidOf)
    {
        foreach (Win win in ledger.Wins)
        {
            int bid = bidOf(win.Bid);
            decimal total = ledger.TotalOf(win);
            decimal price = ledger.Prices.PriceOf(win);
            Deals.Add(new Deal(bid, win.Units, price, total, ledger.Terms.CommissionOn(total), ledger.Terms.PremiumOn(total), _rounds.Count));
            UnitsWon[bid] += win.Units;
            UnitsSold[Market.BidItem[bid]] += win.Units;
        }
    }
}
