using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Turns spread-out demand into a choice of bundles.</summary>
internal static class Rounding
{
    private const int Grades = 64;

    /// <summary>Takes bundles from the largest share down while they fit. Needs a pool whose bidders have the empty bundle first.</summary>
    public static int[] Choose(BundlePool pool, double[] shares)
    {
        BundleList bundles = pool.Bundles;
        int[] grades = new int[bundles.Count];
        for (int bundle = 0; bundle < grades.Length; bundle++)
        {
            grades[bundle] = Grades - (int)(Grades * Math.Sqrt(Math.Clamp(shares[bundle], 0, 1)));
        }

        int[] chosen = new int[pool.BidderCount];
        for (int bidder = 0; bidder < chosen.Length; bidder++)
        {
            chosen[bidder] = pool.Start[bidder] < pool.Start[bidder + 1] ? pool.Start[bidder] : BundlePool.NoBundle;
        }

        bool[] sold = new bool[pool.ItemCount];
        foreach (int bundle in Groups.Of(grades, Grades + 1).Members)
        {
            int bidder = bundles.Bidder(bundle);
            if (chosen[bidder] == pool.Start[bidder] && TrySell(bundles.Items(bundle), sold))
            {
                chosen[bidder] = bundle;
            }
        }

        return chosen;
    }

    private static bool TrySell(ReadOnlySpan<int> items, bool[] sold)
    {
        foreach (int item in items)
        {
            if (sold[item])
            {
                return false;
            }
        }

        foreach (int item in items)
        {
            sold[item] = true;
        }

        return true;
    }
}
