using Google.OrTools.LinearSolver;
using SmartAuction.Clearing.Exact;
using SmartAuction.Clearing.Exact.Lp;

namespace SmartAuction.Tests.Clearing.Exact;

public class SimplexTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_optimum_is_that_of_glop_also_after_a_change_and_a_return(bool isDense)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Random random = new(seed);
            int rows = random.Next(5, 150);
            Tableau tableau = new([.. Enumerable.Repeat(1.0, rows)], isDense, Books.Meter());
            foreach (ref Column slack in tableau.Columns)
            {
                slack.Upper = 1;
            }

            for (int column = 0; column < 4 * rows; column++)
            {
                Entry[] entries = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(rows)).Distinct()
                    .Select(row => new Entry(row, random.Next(1, 5) / 4.0))];
                tableau.Add(entries, random.Next(-2, 8), random.Next(1, 3) / 2.0);
            }

            double first = Solve(tableau);
            Tableau.Snapshot saved = tableau.Save();
            int[] shut = [.. tableau.ColumnOfRow.Where(column => column >= rows && random.Next(3) == 0)];
            double[] uppers = Array.ConvertAll(shut, column => tableau.Columns[column].Upper);
            Array.ForEach(shut, column => tableau.Columns[column].Upper = 0);
            tableau.Add([new Entry(0, 0.5)], 9, 1);
            Solve(tableau);

            tableau.Restore(saved);
            foreach ((int column, double upper) in shut.Zip(uppers))
            {
                tableau.Columns[column].Upper = upper;
            }

            Assert.Equal(first, Solve(tableau), tolerance: 1e-6);
        }
    }

    private static double Solve(Tableau tableau)
    {
        Simplex simplex = new(tableau);
        simplex.Solve(100_000).Finish();
        Assert.True(simplex.IsOptimal);

        using Solver glop = Solver.CreateSolver("GLOP");
        Constraint[] rows = [.. tableau.Values.Select(_ => glop.MakeConstraint(1, 1))];
        foreach ((int index, Column column) in tableau.Columns.ToArray().Index())
        {
            Variable variable = glop.MakeNumVar(column.Lower, column.Upper, "");
            glop.Objective().SetCoefficient(variable, column.Cost);
            Array.ForEach(tableau.Matrix.Columns[index].ToArray(), entry => rows[entry.Index].SetCoefficient(variable, entry.Value));
        }

        glop.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, glop.Solve());
        Assert.Equal(glop.Objective().Value(), tableau.Objective(), tolerance: 1e-5);
        return tableau.Objective();
    }
}
