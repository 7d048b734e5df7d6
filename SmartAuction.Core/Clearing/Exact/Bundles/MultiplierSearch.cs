namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>A knapsack's bound near one multiplier, as a straight line.</summary>
internal readonly record struct Tangent(double Profit, double Slope)
{
    public double At(double multiplier) => Profit + (multiplier * Slope);
}

/// <summary>
/// Closes in on the multiplier of one limit that gives the lowest bound. The bound is convex and piecewise linear in it,
/// so each pass crosses a falling tangent with a rising one.
/// </summary>
/// <param name="atZero">The tangent where the limit is free.</param>
/// <param name="limit">The budget or the cap.</param>
/// <param name="tolerance">The share by which a bound may lie above the crossing and still count as the lowest.</param>
internal struct MultiplierSearch(Tangent atZero, double limit, double tolerance)
{
    private Tangent _falling = atZero;
    private Tangent _rising = new(0, limit);

    public readonly bool CanFall => _falling.Slope < 0;

    public readonly double Next => Math.Max(0, (_falling.Profit - _rising.Profit) / (_rising.Slope - _falling.Slope));

    /// <summary>Takes the tangent at <see cref="Next"/>. Returns false if that is the best multiplier.</summary>
    public bool TryNarrow(Tangent tangent)
    {
        double multiplier = Next;
        if (tangent.At(multiplier) <= _falling.At(multiplier) * (1 + tolerance))
        {
            return false;
        }

        (_falling, _rising) = tangent.Slope < 0 ? (tangent, _rising) : (_falling, tangent);
        return true;
    }
}
