using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Commission and reserves, worked out in whole numbers apart from the code that clears.</summary>
internal sealed class SaleTerms
{
    private const long RateScale = 1_000_000_000;

    private readonly MarketData _market;
    private readonly long _scaledRate;

    // Commission is counted in the market's unit or the cent, whichever is finer: the "coin".
    private readonly int _coinDecimals;
    private readonly long _coinsPerUnit;

    public SaleTerms(MarketData market, ClearingOptions options)
    {
        decimal rate = options.CommissionRate;
        RateIsValid = rate is >= 0 and < 1 && decimal.Round(rate, Money.MaxDecimals) == rate;
        _market = market;
        _scaledRate = RateIsValid ? (long)(rate * RateScale) : 0;
        _coinDecimals = Math.Max(market.Decimals, 2);
        _coinsPerUnit = Money.PowerOfTen(_coinDecimals - market.Decimals);
        ReservesAreNet = options.NetReserve && _scaledRate > 0;
    }

    public bool RateIsValid { get; }

    public bool ReservesAreNet { get; }

    public decimal CommissionOn(int bid) => _scaledRate == 0 ? 0 : Money.ToDecimal(CommissionCoins(_market.BidAmount[bid]), _coinDecimals);

    public bool MeetsReserve(int bid)
    {
        long amount = _market.BidAmount[bid];
        long margin = amount - _market.Reserve[_market.BidItem[bid]];
        return margin >= 0 && (!ReservesAreNet || margin * _coinsPerUnit >= CommissionCoins(amount));
    }

    private long CommissionCoins(long amount) => (long)((((Int128)(amount * _coinsPerUnit) * _scaledRate) + (RateScale / 2)) / RateScale);
}
