using Google.OrTools.Sat;

namespace SmartAuction.Clearing.Exact.Mip;

/// <summary>
/// Solves with CP-SAT, whose proofs are in whole numbers and so hold at any size of amount. One worker and a limit
/// on work rather than time make it give the same answer on every run.
/// </summary>
internal sealed class CpSatSearch(double work, Deadline deadline)
{
    // The solver's own signal handler would take Ctrl+C away from the shell for good.
    private const string Parameters = "num_workers:1 absolute_gap_limit:0 linearization_level:2 catch_sigint_signal:false";

    private readonly object _gate = new();
    private SolveWrapper? _running;

    public ProgramResult Maximize(BinaryProgram program, List<Term> objective, Int128 least)
    {
        CpSatModel model = new(program);
        List<Term> cost = [.. objective.Where(term => term.Coefficient != 0).Select(term => term with { Coefficient = -term.Coefficient })];
        model.AtMost(cost, -least);
        bool[]? values = null;
        foreach (List<Term> digit in model.Digits(cost))
        {
            model.Minimize(digit);
            CpSolverResponse response = Solve(model.Proto);
            if (response.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            {
                values = [.. response.Solution.Take(program.VariableCount).Select(value => value == 1)];
            }

            if (response.Status != CpSolverStatus.Optimal)
            {
                return response.Status == CpSolverStatus.ModelInvalid
                    ? throw new InvalidOperationException($"CP-SAT refused a model: {response.SolutionInfo}. This is a bug in SmartAuction.")
                    : new ProgramResult(values, response.Status == CpSolverStatus.Infeasible && values is null);
            }

            long reached = digit.Sum(term => (long)term.Coefficient * response.Solution[term.Variable]);
            model.AddRow(digit, reached, reached);
        }

        return new ProgramResult(values, true);
    }

    public void Stop()
    {
        lock (_gate)
        {
            _running?.StopSearch();
        }
    }

    private CpSolverResponse Solve(CpModelProto model)
    {
        if (deadline.HasPassed)
        {
            return new CpSolverResponse { Status = CpSolverStatus.Unknown };
        }

        using SolveWrapper solver = new();
        solver.SetStringParameters(FormattableString.Invariant($"{Parameters} max_deterministic_time:{Math.Min(work, 1e15)}"));
        Publish(solver);
        try
        {
            return solver.Solve(model);
        }
        finally
        {
            Publish(null);
        }
    }

    private void Publish(SolveWrapper? solver)
    {
        lock (_gate)
        {
            _running = solver;
        }
    }
}
