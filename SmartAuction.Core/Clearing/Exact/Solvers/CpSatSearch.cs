using Google.OrTools.Sat;

namespace SmartAuction.Clearing.Exact.Solvers;

/// <summary>
/// Solves with CP-SAT, whose search reasons in whole numbers. One worker, and a limit on work rather than time, make
/// it give the same answer on every run.
/// </summary>
internal static class CpSatSearch
{
    // Presolve is off because in OR-Tools 9.15 it can cut off the optimum when coefficients are large near-multiples of
    // one number. These programs have a tight LP, so it gets all rows and steers the search. The solver's own signal
    // handler would take Ctrl+C away from the shell for good.
    private const string Parameters =
        "num_workers:1 absolute_gap_limit:0 cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 "
        + "linearization_level:2 add_lp_constraints_lazily:false search_branching:PSEUDO_COST_SEARCH catch_sigint_signal:false";

    /// <summary>The best solution whose objective is at least <paramref name="least"/>.</summary>
    public static ProgramResult Maximize(BinaryProgram program, List<Term> objective, Int128 least, double work, Deadline deadline)
    {
        return NativeCall.Run(call => Search(program, objective, least, work, call), deadline);
    }

    private static ProgramResult Search(BinaryProgram program, List<Term> objective, Int128 least, double work, NativeCall call)
    {
        CpSatModel model = new(program);
        List<Term> cost = [.. objective.Where(term => term.Coefficient != 0).Select(term => term with { Coefficient = -term.Coefficient })];
        model.AtMost(cost, -least);
        bool[]? values = null;
        foreach (List<Term> digit in model.Digits(cost))
        {
            model.Minimize(digit);
            using SolveWrapper solver = new();
            solver.SetStringParameters(FormattableString.Invariant($"{Parameters} max_deterministic_time:{Math.Min(work, 1e12)}"));
            CpSolverResponse response = call.Interruptibly(() => solver.Solve(model.Proto), solver.StopSearch);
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
}
