using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Worth is surplus in the solver's own unit: up to a million times finer than the market's, so that prices can be
/// fractions, yet coarse enough that the worth of all bids together fits a <see cref="long"/>. Where that makes it
/// coarser than the market's unit, worth is rounded up, so a bound on worth is still a bound on surplus.
/// </summary>
internal sealed class WorthScale
{
    private const long MaxTotal = 1L << 60;
    private const int MaxExtraDecimals = 6;

    private readonly long _multiplier = 1;
    private readonly long _divisor = 1;
    private readonly int _extraDecimals;

    public WorthScale(Int128 surplusOfAllBids)
    {
        while (surplusOfAllBids / _divisor > MaxTotal)
        {
            _divisor *= 10;
        }

        for (; _extraDecimals < MaxExtraDecimals && surplusOfAllBids * _multiplier * 10 <= MaxTotal; _extraDecimals++)
        {
            _multiplier *= 10;
        }
    }

    public bool IsExact => _divisor == 1;

    /// <summary>The worth of one market unit, or 1 where that is less.</summary>
    public long Unit => _multiplier;

    public long WorthOf(long surplus) => IsExact ? surplus * _multiplier : (surplus + _divisor - 1) / _divisor;

    public long WorthOf(Int128 surplus) => (long)(((surplus * _multiplier) + _divisor - 1) / _divisor);

    /// <summary>The most surplus that an allocation of at most this worth can have.</summary>
    public Int128 SurplusWithin(long worth) => (Int128)(worth / _multiplier) * _divisor;

    /// <summary>A price on another scale as one on this, between 0 and a ceiling.</summary>
    public long Convert(long price, WorthScale from, long ceiling) => from._multiplier == _multiplier && from._divisor == _divisor
        ? Math.Clamp(price, 0, ceiling)
        : (long)Int128.Clamp((Int128)price * from._divisor * _multiplier / from._multiplier / _divisor, 0, ceiling);

    /// <summary>A price in money as worth, between 0 and a ceiling.</summary>
    public long FromMoney(decimal price, int marketDecimals, long ceiling) => price >= ToMoney(ceiling, marketDecimals)
        ? ceiling
        : (long)(Math.Max(price, 0) * Money.PowerOfTen(marketDecimals + _extraDecimals) / _divisor);

    /// <summary>A price as money, without trailing zeros beyond the market's own decimals.</summary>
    public decimal ToMoney(long price, int marketDecimals)
    {
        int extra = _extraDecimals;
        for (; extra > 0 && price % 10 == 0; extra--)
        {
            price /= 10;
        }

        return Money.ToDecimal(price * _divisor, marketDecimals + extra);
    }
}
