namespace SmartAuction.Clearing.Exact;

/// <summary>
/// PAB's three objectives, in market units. Revenue is surplus plus the reserves of the units sold, so at equal
/// surplus the reserves stand in for it: both tie-breaks depend only on what sells.
/// </summary>
internal readonly record struct Score(Int128 Surplus, Int128 Reserves, long Units)
{
    public static Score operator +(Score left, Score right) =>
        new(left.Surplus + right.Surplus, left.Reserves + right.Reserves, left.Units + right.Units);

    public bool Beats(Score other) =>
        Surplus != other.Surplus ? Surplus > other.Surplus
        : Reserves != other.Reserves ? Reserves > other.Reserves
        : Units > other.Units;
}
