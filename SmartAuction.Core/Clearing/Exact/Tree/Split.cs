namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>A split of one variable's range: up to some units, or more. Any choice is sound.</summary>
/// <param name="Variable">A bid, or an item's unsold units.</param>
/// <param name="Units">The most in the lower half.</param>
/// <param name="UpFirst">Whether the upper half is the more promising.</param>
/// <param name="Fraction">How far above the lower half the relaxation was.</param>
internal readonly record struct Split(int Variable, int Units, bool UpFirst, double Fraction)
{
    public void Apply(Ranges ranges, bool up) => ranges.Narrow(Variable, up ? Units + 1 : 0, up ? int.MaxValue : Units);
}
