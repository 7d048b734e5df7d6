namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Chooses how far under the bound to search next. A narrow window is quickly searched and lowers the bound, and the
/// work grows steeply with the width, so each window aims at a few times the work of the last.
/// </summary>
internal sealed class Windows(Incumbent incumbent)
{
    private const int FirstShareOfGap = 16;
    private const long NegligibleWork = 2_000_000;
    private const int LeastGrowth = 2;
    private const int MostGrowth = 5;

    private Int128 _stride = -1;
    private long _lastStart;
    private long _lastWork;

    /// <summary>The least surplus of the next window.</summary>
    public Int128 NextTarget()
    {
        long step = incumbent.Book.SurplusStep;
        long work = incumbent.Meter.Done - _lastStart;
        _stride = _stride < 0 ? ((incumbent.SurplusBound - incumbent.Wanted) / FirstShareOfGap) + 1
            : work < NegligibleWork || (_lastWork > 0 && work < LeastGrowth * _lastWork) ? 2 * Int128.Max(_stride, step)
            : _lastWork > 0 && work > MostGrowth * _lastWork ? _stride / 2
            : _stride;
        _lastWork = _lastStart == 0 ? 0 : work;
        _lastStart = incumbent.Meter.Done;
        Int128 target = incumbent.SurplusBound - (Int128.Max(_stride - 1, 0) / step * step);
        return target - incumbent.Wanted <= _stride / 2 ? incumbent.Wanted : target;
    }
}
