using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Solvers;

namespace SmartAuction.Tests.Clearing.Exact;

public class CpSatSearchTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(49)]
    [InlineData(62)]
    [InlineData(100)]
    public void Sums_of_any_size_are_exact_to_the_last_unit(int bits)
    {
        const int Variables = 9;
        for (int seed = 0; seed < 40; seed++)
        {
            Random random = new(seed);
            List<Term> Draw() => [.. Enumerable.Range(0, Variables).Select(variable => new Term(variable, ((Int128)random.Next(-1, 4) << bits) + random.Next(-3, 4)))];
            (List<Term> objective, List<Term> row) = (Draw(), Draw());
            Int128 limit = ((Int128)random.Next(1, 6) << bits) + random.Next(-3, 4);
            BinaryProgram program = new() { VariableCount = Variables };
            program.AtMost(row, limit);
            Int128 best = Enumerable.Range(0, 1 << Variables)
                .Select(set => Enumerable.Range(0, Variables).Select(variable => (set >> variable & 1) == 1).ToArray())
                .Where(values => Sum(row, values) <= limit).Max(values => Sum(objective, values));

            ProgramResult found = Maximize(program, objective, 0);
            Assert.True(found.IsComplete && Sum(row, found.Values!) <= limit);
            Assert.Equal(best, Sum(objective, found.Values!));
            Assert.Equal(new ProgramResult(null, IsComplete: true), Maximize(program, objective, best + 1));
        }
    }

    private static ProgramResult Maximize(BinaryProgram program, List<Term> objective, Int128 least) =>
        CpSatSearch.Maximize(program, objective, least, double.PositiveInfinity, new Deadline(0, 0, CancellationToken.None));

    private static Int128 Sum(List<Term> terms, bool[] values) => terms.Aggregate(Int128.Zero, (sum, term) => sum + (values[term.Variable] ? term.Coefficient : 0));
}
