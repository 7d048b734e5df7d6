namespace SmartAuction.Clearing;

/// <summary>How far a surplus may be from the optimum.</summary>
internal static class Gap
{
    /// <summary>The gap as a percentage of the bound.</summary>
    public static double Percent(decimal surplus, decimal bound) => bound == 0 ? 0 : 100 * (double)(bound - surplus) / (double)bound;
}
