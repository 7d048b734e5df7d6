using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Turns spread-out demand into whole units.</summary>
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

        int[] unsold = (int[])pool.Book.Supply.Clone();
        foreach (int bundle in Groups.Of(grades, Grades + 1).Members)
        {
            int bidder = bundles.Bidder(bundle);
            if (chosen[bidder] == pool.Start[bidder] && TrySell(bundles[bundle], unsold))
            {
                chosen[bidder] = bundle;
            }
        }

        return chosen;
    }

    /// <summary>An allocation near a relaxation's solution: its whole units, then the rest from the largest fraction down.</summary>
    public static Assignment Of(double[] values, BidBook book, WorkMeter meter)
    {
        Assignment rounded = new(book);
        List<int> fractional = [];
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            int whole = (int)(values[bid] + Branching.Whole);
            rounded.AddUpTo(bid, whole);
            if (values[bid] - whole > Branching.Whole)
            {
                fractional.Add(bid);
            }
        }

        foreach (int bid in fractional.OrderBy(bid => Math.Floor(values[bid]) - values[bid]))
        {
            rounded.AddUpTo(bid, 1);
        }

        meter.Add((5L * book.BidCount) + (100 * fractional.Count));
        return rounded;
    }

    private static bool TrySell(ReadOnlySpan<Lot> lots, int[] unsold)
    {
        foreach (ref readonly Lot lot in lots)
        {
            if (unsold[lot.Item] < lot.Units)
            {
                return false;
            }
        }

        foreach (ref readonly Lot lot in lots)
        {
            unsold[lot.Item] -= lot.Units;
        }

        return true;
    }
}
