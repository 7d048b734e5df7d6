using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Proof;

namespace SmartAuction.Clearing.Exact;

/// <summary>The order of work: rounds of growing effort until the surplus is proven, then the tie-breaks.</summary>
internal static class ExactSearch
{
    public static void Run(Standing standing, int threads, Deadline deadline)
    {
        PriceSearch prices = new(standing, deadline);
        SurplusProof proof = new(standing, deadline);
        for (int round = 0; round == 0 || !standing.IsSurplusProven; round++)
        {
            prices.Run(round);
            proof.Run(0.5 * Math.Pow(3, round));
        }

        standing.Report("Proved the surplus optimal.");
        standing.AreTiesProven = new TieBreak(standing, new PartSolver(standing.Prices, double.PositiveInfinity, deadline), deadline).Run();
    }
}
