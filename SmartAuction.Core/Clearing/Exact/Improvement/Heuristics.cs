using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Shares the work among the searches for better allocations, in short turns. One that gains gets more of them.</summary>
internal sealed class Heuristics(Incumbent incumbent)
{
    private const long WorkPerTurn = 3_000_000;

    // Up to so many rows, the proof's own program soon has the best prices, and its dives find the best allocations.
    private const int MaxRowsOfQuickProof = 600;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;

    public IEnumerable<Pause> Run()
    {
        List<Method> methods = Methods(new Draws(1));
        for (double now = 0; ;)
        {
            // Each method is due again after a delay in proportion to the work it took, and sooner the larger its share.
            Method method = methods.Where(method => method.BreaksTies || !incumbent.IsSurplusProven).MinBy(method => method.Due)!;
            now = Math.Max(now, method.Due);
            long start = _meter.Done;
            Score before = incumbent.Score;
            while (_meter.Done < start + WorkPerTurn)
            {
                method.Steps ??= method.Start().GetEnumerator();
                method.Steps = method.Steps.MoveNext() ? method.Steps : null;
                _meter.Add(100);
                yield return default;
            }

            method.Note(hasGained: incumbent.Score != before && incumbent.Units != incumbent.Adopted, _meter.Done - start);
            method.Due = now + ((_meter.Done - start) / method.Share);
        }
    }

    private List<Method> Methods(Draws draws)
    {
        int runs = 0;
        int rounds = 0;
        bool fillsBudgets = BudgetFilling.Suits(incumbent);
        bool isCrowded = _book.RowCount > MaxRowsOfQuickProof && !fillsBudgets;
        List<Method> methods =
        [
            new(() => new LocalSearch(incumbent, draws).Run((5_000_000 + (2000L * _book.BidCount)) << Math.Min(runs++, 5)), usualShare: isCrowded ? 2 : 0.4),
            new(new NeighborhoodSearch(incumbent, draws).Run, usualShare: 1) { BreaksTies = true },
        ];
        if (fillsBudgets)
        {
            methods.Insert(0, new(new BudgetFilling(incumbent, draws).Run, usualShare: 4) { BreaksTies = true });
        }

        if (_book.FitsProgram)
        {
            methods.Add(new(new Diving(incumbent, draws).Run, usualShare: 1));
            methods.Add(new(new RoundAndRepair(incumbent, draws).Run, usualShare: 0.3) { BreaksTies = true });
        }

        if (!_book.FitsProgram || isCrowded)
        {
            methods.Insert(0, new(() => new PriceSearch(incumbent, threads: 1, ++rounds).Resume(), usualShare: fillsBudgets ? 1 : 4));
        }

        return methods;
    }

    private sealed class Method(Func<IEnumerable<Pause>> start, double usualShare)
    {
        private const double Boost = 6;
        private const double WorkUntilForgotten = 60_000_000;

        private double _success;

        public bool BreaksTies { get; init; }

        public IEnumerator<Pause>? Steps { get; set; }

        public double Due { get; set; }

        public double Share => usualShare * (1 + (Boost * _success));

        public IEnumerable<Pause> Start() => start();

        public void Note(bool hasGained, long work) => _success = hasGained ? 1 : _success / (1 + (work / WorkUntilForgotten));
    }
}
