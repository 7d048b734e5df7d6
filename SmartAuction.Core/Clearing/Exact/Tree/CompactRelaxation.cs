using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Lp;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// The linear program that lets bids be won in part. It is a poor guide where bundles are short, but close where each
/// bidder wins many items. There, all prices must move together with the rates on the budgets, which it does at once
/// and methods that move one price at a time do slowly. It only proposes.
/// </summary>
internal sealed class CompactRelaxation
{
    private readonly BidBook _book;
    private readonly Ranges _ranges;
    private readonly MasterProblem _program;
    private Tableau.Snapshot? _solved;

    public CompactRelaxation(Incumbent incumbent, Floors? floors = null)
    {
        _book = incumbent.Book;
        _ranges = new Ranges(_book, incumbent.Meter, canUndo: true);
        _program = new MasterProblem(_book, _ranges, new MasterLayout(_book, _ranges, floors, new CutPool(_book, []), mixesBundles: false, incumbent.Meter));
        _program.Restrict();
        _program.Centre(new NodeBound(new Tariff(incumbent.Prices.Prices, []), [], [], 0), radius: _book.PriceCeiling.Max() + _book.Step);
        _program.StartAtCentre();
    }

    public bool IsSolved => _program.IsSolved;

    /// <summary>The units of each bid in the last solution, in part.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>
    /// The prices of the last solution, each moved to the middle of the span in which no bid on its item would change.
    /// Bidders are then least tempted by other bundles, so these prove the most.
    /// </summary>
    public long[] CentralPrices()
    {
        long[] prices = _program.Prices().Items;
        for (int item = 0; item < prices.Length; item++)
        {
            double rise = Values[_ranges.UnsoldOf(item)] > Branching.Whole ? 0 : _book.PriceCeiling[item] - prices[item];
            double fall = prices[item];
            foreach (int bid in _book.BidsOnItem[item])
            {
                rise = Values[bid] > Branching.Whole ? Math.Min(rise, _program.GainOf(bid)) : rise;
                fall = Values[bid] < _book.Units[bid] - Branching.Whole ? Math.Min(fall, -_program.GainOf(bid)) : fall;
            }

            prices[item] += (long)((Math.Max(rise, 0) - Math.Max(fall, 0)) / 2);
        }

        return _book.WithinCeilings(prices);
    }

    public IEnumerable<Pause> Solve()
    {
        _ranges.Undo(0);
        if (_solved is not null)
        {
            _program.Restore(_solved);
            _program.Restrict();
        }

        foreach (Pause pause in _program.Solve())
        {
            yield return pause;
        }

        Values = _program.Values();
        _solved ??= _program.Save();
    }

    /// <summary>
    /// Rounds the largest bids that are won in part, one after another, solving again each time and keeping at least
    /// some worth where it can. Only small bids are then left in doubt.
    /// </summary>
    public IEnumerable<Pause> RoundLargest(double leastWorth, int maxRoundings, Draws draws)
    {
        bool isKept = true;
        for (int rounding = 0; rounding < maxRoundings && isKept && Largest(draws) is var bid and >= 0; rounding++)
        {
            Split split = new(bid, (int)Values[bid], UpFirst: draws.Fraction() < Values[bid] - Math.Floor(Values[bid]), 0);
            isKept = false;
            for (int side = 0, mark = _ranges.Mark; side < 2 && !isKept; side++)
            {
                _ranges.Undo(mark);
                split.Apply(_ranges, split.UpFirst == (side == 0));
                if (_ranges.Propagate())
                {
                    _program.Restrict();
                    foreach (Pause pause in _program.Solve().Append(default))
                    {
                        yield return pause;
                    }

                    isKept = _program.IsSolved && !_program.IsHeldBack && _program.Worth >= leastWorth;
                }
            }

            Values = isKept ? _program.Values() : Values;
        }
    }

    // Chance makes any bid count for half to one and a half times its amount. Returns -1 if every bid is whole.
    private int Largest(Draws draws)
    {
        (int Bid, double Size) largest = (-1, -1);
        for (int bid = 0; bid < _book.BidCount; bid++)
        {
            if (Branching.IsFractional(Values[bid]) && _book.Amount[bid] * (0.5 + draws.Fraction()) is var size && size > largest.Size)
            {
                largest = (bid, size);
            }
        }

        return largest.Bid;
    }
}
