namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Finds the rate on the budget that makes a <see cref="Knapsack"/>'s bound tightest. Every rate gives a valid
/// bound, so floating point here can cost speed but not correctness.
/// </summary>
internal static class BudgetRate
{
    private const int MaxSteps = 40;

    // The bound is convex and piecewise linear in the rate. Each step crosses a falling tangent with a rising one.
    public static double Find(ReadOnlySpan<long> profits, ReadOnlySpan<long> amounts, long budget, int cap, long[] spareKeys, int[] spareOrder)
    {
        Tangent falling = TangentAt(0, profits, amounts, budget, cap, spareKeys, spareOrder);
        Tangent rising = new(0, budget);
        double rate = 0;
        for (int step = 0; step < MaxSteps && falling.Slope < 0; step++)
        {
            rate = Math.Max(0, (falling.Profit - rising.Profit) / (rising.Slope - falling.Slope));
            Tangent tangent = TangentAt(rate, profits, amounts, budget, cap, spareKeys, spareOrder);
            if (tangent.At(rate) <= falling.At(rate) * (1 + 1e-13))
            {
                break;
            }

            (falling, rising) = tangent.Slope < 0 ? (tangent, rising) : (falling, tangent);
        }

        // At the best rate many margins can tie. A shade more ranks the cheaper offers first, so the suggested bundle is affordable.
        return rising.Profit > 0 ? rate * (1 + 1e-6) : rate;
    }

    private static Tangent TangentAt(double rate, ReadOnlySpan<long> profits, ReadOnlySpan<long> amounts, long budget, int cap, long[] keys, int[] order)
    {
        int count = 0;
        for (int offer = 0; offer < profits.Length; offer++)
        {
            keys[count] = (long)(rate * amounts[offer]) - profits[offer];
            order[count] = offer;
            count += keys[count] < 0 ? 1 : 0;
        }

        if (count > cap)
        {
            KeySort.Ascending(keys.AsSpan(0, count), order.AsSpan(0, count));
        }

        double profit = 0;
        double left = budget;
        foreach (int offer in order.AsSpan(0, Math.Min(count, cap)))
        {
            profit += profits[offer];
            left -= amounts[offer];
        }

        return new Tangent(profit, left);
    }

    private readonly record struct Tangent(double Profit, double Slope)
    {
        public double At(double rate) => Profit + (rate * Slope);
    }
}
