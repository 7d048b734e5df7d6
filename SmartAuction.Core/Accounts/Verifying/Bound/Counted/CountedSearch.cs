namespace SmartAuction.Accounts;

/// <summary>
/// Solves a <see cref="CountedKnapsack"/> by two methods that take turns, with more steps each time. A table is best where
/// many offers earn nearly the same rate. Branch and bound is best where units are many, because it never counts through them.
/// The highest bound among the open branches is valid whenever the search stops.
/// </summary>
internal sealed class CountedSearch
{
    private const long FirstStepsPerOffer = 500;
    private const int Growth = 4;
    private const int BranchesPerTurn = 32;

    private readonly CancellationToken _cancellation;
    private readonly CountedRelaxation _root;
    private readonly long _firstSteps;

    // Of equal bounds the newest goes first, which reaches real choices soonest.
    private readonly PriorityQueue<CountedRelaxation, (Int128 NegatedBound, long NegatedAge)> _open = new();
    private Int128 _best;
    private long _steps;

    public CountedSearch(CountedKnapsack knapsack, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _firstSteps = FirstStepsPerOffer * knapsack.Offers.Length;
        _root = Open(knapsack);
    }

    /// <summary>The work beyond what every buyer is given.</summary>
    public long StepsAfterFirstTurn { get; private set; }

    private Int128 Ceiling => _open.Count == 0 ? _best : Int128.Max(_best, _open.Peek().Bound);

    /// <summary>Takes the first turn, and then more until the profit is exact or the steps run out.</summary>
    public ProfitRange Run(long stepLimit)
    {
        TakeTurn(_firstSteps, long.MaxValue);
        long free = _steps;
        for (long turn = Growth * _firstSteps; Ceiling > _best && _steps - free < stepLimit; turn *= Growth)
        {
            TakeTurn(turn, free + stepLimit);
        }

        StepsAfterFirstTurn = _steps - free;
        return new ProfitRange(_best, Ceiling);
    }

    private void TakeTurn(long stepsEach, long end)
    {
        long Allowance() => Math.Min(stepsEach, end - _steps);
        if (_root.Knapsack.Offers.Any(offer => offer.IsGrouped && offer.Units > 1))
        {
            // Not a proof, but it finds a choice that fills the budget long before a table of the groups would.
            TrySolve(Relax(_root.Knapsack.WithPlacesGiven(_root.ProfitFrom)), Allowance());
        }

        if (TrySolve(_root, Allowance()))
        {
            _open.Clear();
        }

        BranchUntil(_steps + Allowance(), Math.Max(_firstSteps, Allowance() / BranchesPerTurn));
    }

    private void BranchUntil(long stepLimit, long stepsPerBranch)
    {
        while (Ceiling > _best && _steps < stepLimit)
        {
            CountedRelaxation branch = _open.Dequeue();
            if (!TrySolve(branch, stepsPerBranch))
            {
                Array.ForEach(branch.Split(), part => Open(part));
            }
        }
    }

    private bool TrySolve(CountedRelaxation relaxation, long stepLimit)
    {
        _best = Int128.Max(_best, relaxation.Knapsack.Earned);
        if (relaxation.Bound <= _best)
        {
            return true;
        }

        Frontier frontier = new(relaxation, _best, stepLimit);
        bool isSolved = new CountedTable(relaxation, frontier, _cancellation).Solve();
        _best = frontier.Best;
        _steps += frontier.Steps;
        return isSolved;
    }

    private CountedRelaxation Open(CountedKnapsack knapsack)
    {
        CountedRelaxation relaxation = Relax(knapsack);
        _open.Enqueue(relaxation, (-relaxation.Bound, -_steps));
        return relaxation;
    }

    private CountedRelaxation Relax(CountedKnapsack knapsack)
    {
        CountedRelaxation relaxation = new(knapsack, _cancellation);
        _steps += relaxation.Steps;
        return relaxation;
    }
}
