using System.Numerics;

namespace SmartAuction.Accounts;

/// <summary>
/// The most profitable mix of choices: shares that add up to at most 1 and keep the budget and the cap on average. It is
/// the simplex method on those three rows, in whole numbers over a common denominator, so nothing is ever rounded.
/// </summary>
internal sealed class MixProgram(long budget, long cap)
{
    private const int Limits = 3;

    // Each row is a share and then a row of the basis's inverse. The last is the profit and then the limits' dual values.
    private readonly BigInteger[][] _rows = [[budget, 1, 0, 0], [cap, 0, 1, 0], [1, 0, 0, 1], [0, 0, 0, 0]];
    private readonly int[]?[] _choices = new int[Limits][];

    public BigInteger Denominator { get; private set; } = 1;

    public BigInteger Profit => _rows[Limits][0];

    /// <summary>What a unit of budget is worth; never negative.</summary>
    public BigInteger BudgetRate => _rows[Limits][1];

    /// <summary>What a unit of cap is worth; never negative.</summary>
    public BigInteger Fee => _rows[Limits][2];

    /// <summary>The mix's units of an offer.</summary>
    public BigInteger UnitsOf(int offer) =>
        Enumerable.Range(0, Limits).Aggregate(BigInteger.Zero, (sum, row) => sum + (_rows[row][0] * (_choices[row]?[offer] ?? 0)));

    /// <summary>Mixes in a choice of units for each offer, if that helps.</summary>
    public bool TryAdd(int[] choice, Offer[] offers)
    {
        Int128 cost = 0;
        Int128 profit = 0;
        long count = 0;
        for (int offer = 0; offer < offers.Length; offer++)
        {
            cost += offers[offer].Cost * choice[offer];
            profit += offers[offer].Profit * choice[offer];
            count += choice[offer];
        }

        BigInteger[] column = Array.ConvertAll(_rows, row => (row[1] * cost) + (row[2] * count) + row[3]);
        column[Limits] -= Denominator * profit;
        if (column[Limits] >= 0)
        {
            return false;
        }

        Pivot(column, choice);

        // A limit with a negative value is better left slack.
        while (Array.FindIndex(_rows[Limits], 1, value => value < 0) is var limit and > 0)
        {
            Pivot(Array.ConvertAll(_rows, row => row[limit]), null);
        }

        return true;
    }

    private void Pivot(BigInteger[] column, int[]? choice)
    {
        int leaving = Enumerable.Range(0, Limits)
            .Where(row => column[row] > 0)
            .Aggregate((first, second) => RunsOutFirst(first, second, column) ? first : second);
        for (int row = 0; row <= Limits; row++)
        {
            for (int place = 0; place <= Limits && row != leaving; place++)
            {
                _rows[row][place] = ((_rows[row][place] * column[leaving]) - (_rows[leaving][place] * column[row])) / Denominator;
            }
        }

        Denominator = column[leaving];
        _choices[leaving] = choice;
    }

    // Ties go by the rest of the rows, which keeps the method from cycling.
    private bool RunsOutFirst(int first, int second, BigInteger[] column) =>
        _rows[first].Zip(_rows[second], (own, other) => (own * column[second]).CompareTo(other * column[first])).First(order => order != 0) < 0;
}
