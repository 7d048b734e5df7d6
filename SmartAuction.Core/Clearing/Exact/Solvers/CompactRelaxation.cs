using Google.OrTools.LinearSolver;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Solvers;

/// <summary>
/// The LP that lets bids be won in part. It is a poor guide where bundles are small, but close where each bidder wins
/// many items, which is just where bundles are too many to list. Its answers are only proposals, to be checked exactly.
/// </summary>
/// <param name="Prices">The duals of the item rows, as worth.</param>
/// <param name="Shares">How much of each bid is won.</param>
internal sealed record CompactRelaxation(long[] Prices, double[] Shares)
{
    public static CompactRelaxation? Solve(BidBook book, Deadline deadline) => NativeCall.Run(call => Solve(book, call, deadline), deadline);

    private static CompactRelaxation? Solve(BidBook book, NativeCall call, Deadline deadline)
    {
        double topWorth = book.Worth.Max();
        using Solver solver = Solver.CreateSolver("GLOP");
        solver.SetSolverSpecificParametersAsString("use_dual_simplex:true");
        Constraint[] once = [.. book.Reserve.Select(_ => solver.MakeConstraint(double.NegativeInfinity, 1))];
        Variable[] shares = solver.MakeNumVarArray(book.BidCount, 0, 1);
        Objective worth = solver.Objective();
        worth.SetMaximization();
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            deadline.Check();
            Constraint cap = solver.MakeConstraint(double.NegativeInfinity, book.Cap[bidder]);
            Constraint? budget = book.Budget[bidder] == MarketData.NoBudget ? null : solver.MakeConstraint(double.NegativeInfinity, 1);
            for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
            {
                worth.SetCoefficient(shares[bid], book.Worth[bid] / topWorth);
                once[book.Item[bid]].SetCoefficient(shares[bid], 1);
                cap.SetCoefficient(shares[bid], 1);
                budget?.SetCoefficient(shares[bid], (double)book.Amount[bid] / book.Budget[bidder]);
            }
        }

        if (call.Interruptibly(solver.Solve, () => solver.InterruptSolve()) != Solver.ResultStatus.OPTIMAL)
        {
            return null;
        }

        return new CompactRelaxation(
            [.. once.Select(row => (long)Math.Round(Math.Clamp(row.DualValue(), 0, 1) * topWorth))],
            [.. shares.Select(share => share.SolutionValue())]);
    }
}
