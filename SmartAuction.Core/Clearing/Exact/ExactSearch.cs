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
    private const double FirstReshuffleSteps = 1.5e7;
    private const double Growth = 3;

    public static void Run(Standing standing, int threads, Deadline deadline)
    {
        PriceSearch prices = new(standing, new Survey(standing.Book, threads, deadline), deadline);
        SurplusProof proof = new(standing, MaxBundlesForSurplus, deadline);
        bool isCrowded = !prices.TryStart();
        if (!standing.IsSurplusProven && !Shortcuts.TryFlow(standing, deadline) && isCrowded)
        {
            Shortcuts.TryRelaxation(standing, deadline);
        }

        for (int round = 0; !standing.IsSurplusProven; round++)
        {
            double effort = Math.Pow(Growth, Math.Min(round, 20));
            using Sideline reshuffle = new(standing, threads > 1, deadline, (copy, stop) => new Reshuffle(copy, (ulong)round, stop).Run((long)(effort * FirstReshuffleSteps)));
            if (round > 0 || isCrowded)
            {
                prices.Resume(round);
            }

            proof.Run(effort * FirstSolverWork);
            reshuffle.FinishUnlessProven();
        }

        standing.Report("Proved the surplus optimal.");
        standing.AreTiesProven = standing.AreTiesProven
            || standing.SellsAll()
            || (standing.Book.BidCount > MaxBidsWithoutFlow && Shortcuts.TryFlow(standing, deadline))
            || TieBreak.Run(standing, MaxBundlesForTies, deadline);
    }
}
