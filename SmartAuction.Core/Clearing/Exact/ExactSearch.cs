using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Proof;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The order of work: rounds of growing effort until the surplus is proven, then the tie-breaks. Effort is counted in
/// steps, never in time, and a second thread only does at once what one thread would do next, so neither changes the result.
/// </summary>
internal static class ExactSearch
{
    private const int MaxBundlesForSurplus = 300;

    // Ties can be settled by prices only where every bundle is listed, so they are worth a longer list.
    private const int MaxBundlesForTies = 10_000;

    // Below this, ties are settled sooner than the native solver loads.
    private const int MaxBidsWithoutFlow = 500;

    private const double FirstSolverWork = 0.5;
    private const double FirstLocalSearchSteps = 1.5e7;
    private const double Growth = 3;

    public static void Run(Incumbent incumbent, int threads, Deadline deadline)
    {
        PriceSearch prices = new(incumbent, new DemandOracle(incumbent.Book, threads, deadline), deadline);
        SurplusProof proof = new(incumbent, MaxBundlesForSurplus, deadline);
        bool isCrowded = !prices.TryStart();
        if (!incumbent.IsSurplusProven && !CompactMethods.TryFlow(incumbent, deadline) && isCrowded)
        {
            CompactMethods.TryRelaxation(incumbent, deadline);
        }

        for (int round = 0; !incumbent.IsSurplusProven; round++)
        {
            double effort = Math.Pow(Growth, Math.Min(round, 20));
            using BackgroundSearch localSearch = new(incumbent, threads > 1, deadline, (copy, stop) => new LocalSearch(copy, (ulong)round, stop).Run((long)(effort * FirstLocalSearchSteps)));
            if (round > 0 || isCrowded)
            {
                prices.Resume(round);
            }

            proof.Run(effort * FirstSolverWork);
            localSearch.FinishUnlessProven();
        }

        incumbent.Report("Proved the surplus optimal.");
        incumbent.AreTiesProven = incumbent.AreTiesProven
            || incumbent.SellsAll()
            || (incumbent.Book.BidCount > MaxBidsWithoutFlow && CompactMethods.TryFlow(incumbent, deadline))
            || TieBreak.Run(incumbent, MaxBundlesForTies, deadline);
    }
}
