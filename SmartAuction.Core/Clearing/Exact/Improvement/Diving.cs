using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Tree;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Runs one <see cref="Dive"/> after another among the allocations that could beat the best, and narrows that book as the best improves.</summary>
internal sealed class Diving(Incumbent incumbent, Draws draws)
{
    private const int MaxBundlesPerBidder = 300;
    private const int MaxRetreats = 20;
    private const double Noise = 0.5;

    // A new root is dear, so the book is narrowed again only once the window has shrunk to this share.
    private const double ShareOfWindow = 0.3;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;
    private Narrowed? _narrowed;
    private int[]? _offered;
    private int _dives;

    private long Window => incumbent.Prices.Total - _book.Scale.WorthOf(incumbent.Wanted);

    /// <summary>Makes one dive.</summary>
    public IEnumerable<Pause> Run()
    {
        IEnumerable<Pause> start = [];
        if (_narrowed is null || Window < ShareOfWindow * _narrowed.Window)
        {
            _narrowed = Narrow();
            start = _narrowed?.Root.Solve() ?? [];
        }

        if (_narrowed is not { } narrowed)
        {
            yield break;
        }

        foreach (Pause pause in start.Then(() => narrowed.Root.Dive(narrowed.Wanted, draws, _dives++ == 0 ? 0 : Noise, MaxRetreats)).Append(default))
        {
            if (_offered != narrowed.Part.Units)
            {
                int[] units = [.. narrowed.FixedUnits];
                narrowed.Problem.CopyUnitsTo(units, _offered = narrowed.Part.Units);
                incumbent.Offer(Assignment.Of(_book, units));
            }

            yield return pause;
        }
    }

    private Narrowed? Narrow()
    {
        if (Shortlist.Within(Window, incumbent.Prices, MaxBundlesPerBidder, _book, _meter) is not { } list
            || Partition.Of(_book, list.Ranges, _meter) is not { Parts.Length: > 0 } open)
        {
            return null;
        }

        Subproblem problem = open.Write([.. Enumerable.Range(0, _book.BidderCount)], _meter);
        Incumbent part = problem.Start(incumbent.Units, incumbent.Prices.Prices, _meter);
        Int128 fixedSurplus = _book.ScoreOf(open.Fixed.Units).Surplus;
        Int128 Wanted() => Int128.Max(incumbent.Wanted - fixedSurplus, part.Wanted);
        return new Narrowed(Window, open.Fixed.Units, problem, part, Wanted, new RootNode(part, Wanted));
    }

    private sealed record Narrowed(long Window, int[] FixedUnits, Subproblem Problem, Incumbent Part, Func<Int128> Wanted, RootNode Root);
}
