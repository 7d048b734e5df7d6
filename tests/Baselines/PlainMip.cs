using System.Diagnostics;
using Google.OrTools.LinearSolver;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>
/// Equations (1) to (5) of the paper handed to a solver with no gap allowed, three times: surplus, then revenue with
/// the surplus held, then trades with both held. Building the model counts towards the time.
/// </summary>
internal static class PlainMip
{
    public const string Scip = "SCIP";
    public const string CpSat = "CP_SAT";

    // With fewer workers CP-SAT leaves out search strategies, and is slower even on two cores.
    private const int CpSatWorkers = 8;

    public static PlainMipRun Solve(AuctionInstance instance, double limitSeconds, string backend = Scip)
    {
        Stopwatch clock = Stopwatch.StartNew();
        MarketData market = instance.Data;
        using Solver solver = Solver.CreateSolver(backend);
        using MPSolverParameters parameters = new();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        if (backend == CpSat)
        {
            solver.SetNumThreads(CpSatWorkers);
        }

        int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => Surplus(market, bid) >= 0)];
        Variable[] wins = AddRows(solver, market, bids);
        Func<int, long>[] objectives = [bid => Surplus(market, bid), bid => market.BidAmount[bid], _ => 1];
        int[] winners = [];
        int proven = 0;
        foreach (Func<int, long> objective in objectives)
        {
            Array.ForEach(bids, bid => solver.Objective().SetCoefficient(wins[bid], objective(bid)));
            solver.Objective().SetMaximization();
            solver.SetTimeLimit(Math.Max(1, (long)(1000 * (limitSeconds - clock.Elapsed.TotalSeconds))));
            Solver.ResultStatus status = solver.Solve(parameters);
            if (status == Solver.ResultStatus.OPTIMAL || (status == Solver.ResultStatus.FEASIBLE && proven == 0))
            {
                winners = Array.FindAll(bids, bid => wins[bid].SolutionValue() > 0.5);
            }

            if (status != Solver.ResultStatus.OPTIMAL)
            {
                break;
            }

            proven++;
            Constraint held = solver.MakeConstraint(winners.Sum(objective), double.PositiveInfinity);
            Array.ForEach(bids, bid => held.SetCoefficient(wins[bid], objective(bid)));
        }

        Totals totals = new(market.Amount(winners.Sum(objectives[0])), market.Amount(winners.Sum(objectives[1])), winners.Length);
        bool keepsBudgets = winners.GroupBy(bid => market.BidBuyer[bid]).All(won => won.Sum(objectives[1]) <= market.Budget[won.Key]);
        return new PlainMipRun(totals, proven, Math.Min(clock.Elapsed.TotalSeconds, limitSeconds), keepsBudgets);
    }

    private static long Surplus(MarketData market, int bid) => market.BidAmount[bid] - market.Reserve[market.BidItem[bid]];

    private static Variable[] AddRows(Solver solver, MarketData market, int[] bids)
    {
        Constraint[] once = [.. market.Reserve.Select(_ => solver.MakeConstraint(double.NegativeInfinity, 1))];
        Constraint?[] caps = [.. market.Cap.Select(cap => cap == MarketData.NoCap ? null : solver.MakeConstraint(double.NegativeInfinity, cap))];
        Constraint?[] budgets = [.. market.Budget.Select(budget => budget == MarketData.NoBudget ? null : solver.MakeConstraint(double.NegativeInfinity, budget))];
        Variable[] wins = new Variable[market.BidCount];
        foreach (int bid in bids)
        {
            wins[bid] = solver.MakeBoolVar("");
            once[market.BidItem[bid]].SetCoefficient(wins[bid], 1);
            caps[market.BidBuyer[bid]]?.SetCoefficient(wins[bid], 1);
            budgets[market.BidBuyer[bid]]?.SetCoefficient(wins[bid], market.BidAmount[bid]);
        }

        return wins;
    }
}
