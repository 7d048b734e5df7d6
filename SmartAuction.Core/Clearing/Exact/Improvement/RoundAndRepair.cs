using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Tree;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Lets the <see cref="CompactRelaxation"/> place the large items, which annealing can hardly move, and lets
/// <see cref="Annealing"/> fit the small ones. Once the surplus is proven, the relaxation must sell more than the best does.
/// </summary>
internal sealed class RoundAndRepair(Incumbent incumbent, Draws draws)
{
    private const int MaxBundlesPerBidder = 20;
    private const int RoundingsPerBidder = 5;
    private const long WorkPerBid = 5000;

    private readonly BidBook _book = incumbent.Book;
    private (Floors? Floors, CompactRelaxation Program)? _relaxation;
    private int _tries;

    /// <summary>Makes one try.</summary>
    public IEnumerable<Pause> Run()
    {
        Score best = incumbent.Score;
        bool byUnits = _tries / 4 % 4 == 3 || !_book.Reserve.AsSpan().ContainsAnyExcept(0);
        Floors? floors = incumbent.IsSurplusProven ? Floors.For(_book, best.Reserves + (byUnits ? 0 : 1), byUnits ? best.Units + 1 : 0) : null;
        if (_relaxation is null || _relaxation.Value.Floors != floors)
        {
            _relaxation = (floors, new CompactRelaxation(incumbent, floors));
        }

        CompactRelaxation program = _relaxation.Value.Program;
        double leastWorth = _book.Scale.WorthOf(incumbent.IsSurplusProven ? best.Surplus : incumbent.Wanted) - (_book.Step / 100.0);
        int roundings = (int)(RoundingsPerBidder * _book.BidderCount * (0.2 + draws.Fraction()));
        int[] most = Shortlist.Within(incumbent.Slack, incumbent.Prices, MaxBundlesPerBidder, _book, incumbent.Meter)?.Ranges.Most ?? _book.Units;
        return program.Solve()
            .Then(() => program.RoundLargest(leastWorth, roundings, draws))
            .Then(() => new Annealing(incumbent, program.Values, most, draws).Run((WorkPerBid * _book.BidCount) << (_tries++ % 3)));
    }
}
