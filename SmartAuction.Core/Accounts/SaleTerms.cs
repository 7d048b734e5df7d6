using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Commission, reserves and the order of bids, worked out in whole numbers apart from the code that clears.</summary>
internal sealed class SaleTerms
{
    private const long RateScale = 1_000_000_000;

    private readonly MarketData _market;
    private readonly long _scaledRate;
    private readonly bool _earliestGoesFirst;

    // Commission is counted in the market's unit or the cent, whichever is finer: the "coin".
    private readonly int _coinDecimals;
    private readonly long _coinsPerUnit;

    public SaleTerms(MarketData market, ClearingOptions options)
    {
        decimal rate = options.CommissionRate;
        RateIsValid = rate is >= 0 and < 1 && decimal.Round(rate, Money.MaxDecimals) == rate;
        _market = market;
        _earliestGoesFirst = options.TieBreak == TieBreakRule.Earliest;
        _scaledRate = RateIsValid ? (long)(rate * RateScale) : 0;
        _coinDecimals = Math.Max(market.Decimals, 2);
        _coinsPerUnit = Money.PowerOfTen(_coinDecimals - market.Decimals);
        ReservesAreNet = options.NetReserve && _scaledRate > 0;
    }

    public bool RateIsValid { get; }

    public bool ReservesAreNet { get; }

    public decimal CommissionOn(Int128 total) => _scaledRate == 0 ? 0 : Money.ToDecimal(CommissionCoins(total), _coinDecimals);

    /// <summary>Whether a bid can trade. One that nets the reserve on all the units offered does so on any fewer.</summary>
    public bool MeetsReserve(int bid) => NetsReserve(bid, _market.OfferedOf(_market.BidItem[bid]));

    /// <summary>Whether a trade of so many units at the bid meets their reserve, after commission where reserves are net.</summary>
    public bool NetsReserve(int bid, int units)
    {
        long amount = _market.BidAmount[bid];
        long margin = amount - _market.Reserve[_market.BidItem[bid]];
        return margin >= 0 && (!ReservesAreNet || (Int128)margin * units * _coinsPerUnit >= CommissionCoins((Int128)amount * units));
    }

    /// <summary>Whether a bid has the better claim to an item: it is higher, or it is equal and earlier where that decides.</summary>
    public bool Outranks(int bid, int other) => _market.BidAmount[bid] != _market.BidAmount[other]
        ? _market.BidAmount[bid] > _market.BidAmount[other]
        : _earliestGoesFirst && (_market.BidTime?[bid] ?? 0, bid).CompareTo((_market.BidTime?[other] ?? 0, other)) < 0;

    private Int128 CommissionCoins(Int128 total) => ((total * _coinsPerUnit * _scaledRate) + (RateScale / 2)) / RateScale;
}
