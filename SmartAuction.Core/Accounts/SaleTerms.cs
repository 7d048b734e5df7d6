using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Commission, reserves and the order of bids, worked out in whole numbers apart from the code that clears.</summary>
internal sealed class SaleTerms
{
    private const long RateScale = 1_000_000_000;

    private readonly MarketData _market;
    private readonly long _scaledRate;
    private readonly long _scaledPremium;
    private readonly bool _earliestGoesFirst;

    // Commission is counted in the market's unit or the cent, whichever is finer: the "coin".
    private readonly int _coinDecimals;
    private readonly long _coinsPerUnit;

    public SaleTerms(MarketData market, ClearingOptions options)
    {
        _market = market;
        _earliestGoesFirst = options.TieBreak == TieBreakRule.Earliest;
        Ranks = TieOrder.For(market, options with { TieBreak = TieBreakRule.Index });
        _scaledRate = Scaled(options.CommissionRate);
        _scaledPremium = Scaled(options.PremiumRate);
        _coinDecimals = Math.Max(market.Decimals, 2);
        _coinsPerUnit = Money.PowerOfTen(_coinDecimals - market.Decimals);
        ReservesAreNet = options.NetReserve && _scaledRate > 0;
    }

    /// <summary>Index order, or the lottery's.</summary>
    public TieOrder Ranks { get; }

    public bool ReservesAreNet { get; }

    public static bool IsRate(decimal rate) => rate is >= 0 and < 1 && decimal.Round(rate, Money.MaxDecimals) == rate;

    public decimal CommissionOn(decimal total) =>
        _scaledRate == 0 ? 0 : Money.ToDecimal(CommissionCoins((Int128)(total * Money.PowerOfTen(_coinDecimals))), _coinDecimals);

    // Without commission an increment may be finer than a coin, so the total is taken to the last place that money can have.
    public decimal PremiumOn(decimal total)
    {
        Int128 coin = (Int128)RateScale * Money.PowerOfTen(Money.MaxDecimals - _coinDecimals);
        Int128 share = (Int128)(total * Money.PowerOfTen(Money.MaxDecimals)) * _scaledPremium;
        return _scaledPremium == 0 ? 0 : Money.ToDecimal((share + (coin / 2)) / coin, _coinDecimals);
    }

    /// <summary>Whether a bid can trade. One that nets the reserve on all the units offered does so on any fewer.</summary>
    public bool MeetsReserve(int bid) => NetsReserve(bid, _market.OfferedOf(_market.BidItem[bid]));

    /// <summary>Whether a trade of so many units at the bid meets their reserve, after commission where reserves are net.</summary>
    public bool NetsReserve(int bid, int units) => Nets(_market.BidItem[bid], _market.BidAmount[bid], units);

    /// <summary>The lowest amount at which a bid could trade; its own if it cannot.</summary>
    public long FloorUnder(int bid)
    {
        int item = _market.BidItem[bid];
        long high = _market.BidAmount[bid];
        long low = Math.Min(_market.Reserve[item], high);
        while (ReservesAreNet && low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = Nets(item, middle, _market.OfferedOf(item)) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>Whether a bid has the better claim to an item: it is higher, or it is equal and first by the tie rule.</summary>
    public bool Outranks(int bid, int other) => _market.BidAmount[bid] != _market.BidAmount[other]
        ? _market.BidAmount[bid] > _market.BidAmount[other]
        : PlaceInTie(bid).CompareTo(PlaceInTie(other)) < 0;

    private static long Scaled(decimal rate) => IsRate(rate) ? (long)(rate * RateScale) : 0;

    private (long, int) PlaceInTie(int bid) =>
        _earliestGoesFirst ? (_market.BidTime?[bid] ?? 0, bid) : (0, Ranks.BuyerRank[_market.BidBuyer[bid]]);

    private bool Nets(int item, long amount, int units)
    {
        long margin = amount - _market.Reserve[item];
        return margin >= 0
            && (!ReservesAreNet || (Int128)margin * units * _coinsPerUnit >= CommissionCoins((Int128)amount * units * _coinsPerUnit));
    }

    private Int128 CommissionCoins(Int128 coins) => ((coins * _scaledRate) + (RateScale / 2)) / RateScale;
}
