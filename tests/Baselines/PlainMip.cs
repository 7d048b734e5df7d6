using System.Diagnostics;
using Google.OrTools.LinearSolver;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>
/// Equations (1) to (5) of the paper handed to a solver with no gap allowed, three times: surplus, then revenue with
/// the surplus held, then units with both held. A bid's units are one integer variable, and a bid for several in a group
/// has a 0/1 variable too. Building the model counts towards the time.
/// </summary>
internal static class PlainMip
{
    public const string Scip = "SCIP";
    public const string Highs = "HIGHS";
    public const string CpSat = "CP_SAT";

    // With fewer workers CP-SAT leaves out search strategies, and is slower even on two cores.
    private const int CpSatWorkers = 8;

    public static string[] All { get; } = [Scip, Highs, CpSat];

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
        else if (backend == Highs)
        {
            solver.SetSolverSpecificParametersAsString("mip_rel_gap=0\noutput_flag=false");
        }

        int[] bids = [.. Enumerable.Range(0, market.BidCount).Where(bid => Surplus(market, bid) >= 0)];
        Variable[] wins = AddRows(solver, market, bids);
        Func<int, long>[] objectives = [bid => Surplus(market, bid), bid => market.BidAmount[bid], _ => 1];
        long[] units = new long[market.BidCount];
        long Total(IEnumerable<int> some, Func<int, long> objective) => some.Sum(bid => units[bid] * objective(bid));
        int proven = 0;
        foreach (Func<int, long> objective in objectives)
        {
            Array.ForEach(bids, bid => solver.Objective().SetCoefficient(wins[bid], objective(bid)));
            solver.Objective().SetMaximization();
            solver.SetTimeLimit(Math.Max(1, (long)(1000 * (limitSeconds - clock.Elapsed.TotalSeconds))));
            Solver.ResultStatus status = solver.Solve(parameters);
            if (status == Solver.ResultStatus.OPTIMAL || (status == Solver.ResultStatus.FEASIBLE && proven == 0))
            {
                Array.ForEach(bids, bid => units[bid] = (long)Math.Round(wins[bid].SolutionValue()));
            }

            if (status != Solver.ResultStatus.OPTIMAL)
            {
                break;
            }

            proven++;
            Constraint held = solver.MakeConstraint(Total(bids, objective), double.PositiveInfinity);
            Array.ForEach(bids, bid => held.SetCoefficient(wins[bid], objective(bid)));
        }

        Totals totals = new(market.Amount(Total(bids, objectives[0])), market.Amount(Total(bids, objectives[1])), units.Sum());
        bool keepsBudgets = bids.GroupBy(bid => market.BidBuyer[bid]).All(own => Total(own, objectives[1]) <= market.Budget[own.Key]);
        return new PlainMipRun(totals, proven, Math.Min(clock.Elapsed.TotalSeconds, limitSeconds), keepsBudgets);
    }

    private static long Surplus(MarketData market, int bid) => market.BidAmount[bid] - market.Reserve[market.BidItem[bid]];

    private static Variable[] AddRows(Solver solver, MarketData market, int[] bids)
    {
        Constraint AtMost(double limit) => solver.MakeConstraint(double.NegativeInfinity, limit);
        Constraint[] supplies = [.. Enumerable.Range(0, market.ItemCount).Select(item => AtMost(market.OfferedOf(item)))];
        Constraint?[] caps = [.. market.Cap.Select(cap => cap == MarketData.NoCap ? null : AtMost(cap))];
        Constraint?[] budgets = [.. market.Budget.Select(budget => budget == MarketData.NoBudget ? null : AtMost(budget))];
        Constraint[] groups = [.. market.GroupCap.Select(cap => AtMost(cap))];
        Variable[] wins = new Variable[market.BidCount];
        foreach (int bid in bids)
        {
            int most = market.MostUnitsOf(bid);
            wins[bid] = solver.MakeIntVar(0, most, "");
            supplies[market.BidItem[bid]].SetCoefficient(wins[bid], 1);
            caps[market.BidBuyer[bid]]?.SetCoefficient(wins[bid], 1);
            budgets[market.BidBuyer[bid]]?.SetCoefficient(wins[bid], market.BidAmount[bid]);
            if (market.GroupOf(bid) == MarketData.NoGroup)
            {
                continue;
            }

            Variable winsAny = most == 1 ? wins[bid] : solver.MakeBoolVar("");
            groups[market.GroupOf(bid)].SetCoefficient(winsAny, 1);
            if (most > 1)
            {
                Constraint link = AtMost(0);
                link.SetCoefficient(wins[bid], 1);
                link.SetCoefficient(winsAny, -most);
            }
        }

        return wins;
    }
}
