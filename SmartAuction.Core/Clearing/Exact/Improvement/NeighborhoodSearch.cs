using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Ties;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Large neighborhood search: some rivals give up what they hold, or a few units of each bid, and the exact search shares
/// that and the unsold units out among them afresh. Their number grows while that search ends in time, and shrinks when
/// it does not.
/// </summary>
internal sealed class NeighborhoodSearch(Incumbent incumbent, Draws draws)
{
    private const long WorkPerNeighborhood = 10_000_000;
    private const int MaxBundlesPerBidder = 50;
    private const double Growth = 1.1;
    private const double MaxShareOfBidders = 0.7;

    // Bids for more units than this may have to change by many to fill a budget.
    private const int ManyUnits = 1000;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;
    private readonly Rivals _rivals = new(incumbent, draws);
    private readonly int[] _near = new int[incumbent.Book.BidCount];
    private double _size = 4;

    // With many units, even all bidders together are a small neighborhood.
    private double MaxSize => _book.UnitCount > 100L * _book.WantedItemCount ? _book.BidderCount + 2 : Math.Max(2, MaxShareOfBidders * _book.BidderCount);

    /// <summary>Searches for a while, or until another search has a better allocation.</summary>
    public IEnumerable<Pause> Run()
    {
        int[] most = Shortlist.Within(incumbent.Slack, incumbent.Prices, MaxBundlesPerBidder, _book, _meter)?.Ranges.Most ?? _book.Units;
        Assignment sale = Assignment.Of(_book, incumbent.Units);
        int[] units = [.. sale.Units];
        int[] latest = incumbent.Units;
        Pacer offers = new(_book, _meter);
        bool hasGained = false;
        for (int tries = 0; tries < 20 + _book.BidderCount && incumbent.Units == latest; tries++)
        {
            (Subproblem problem, int[] bids) = Open(sale, most);
            Incumbent part = problem.Start(units, incumbent.Prices.Prices, _meter);
            Score before = problem.Book.ScoreOf(problem.Project(units).Units);
            WorkShare work = new(_meter, WorkPerNeighborhood);
            foreach (Pause pause in work.Limit(Solve(part)))
            {
                yield return pause;
            }

            _size = Math.Clamp(work.IsSpent ? _size / Growth / Growth : _size * Growth, 2, MaxSize);
            if (part.Score.Beats(before))
            {
                problem.CopyUnitsTo(units, part.Units);
                hasGained = true;
            }

            Array.ForEach(bids, bid => sale.Add(bid, units[bid] - sale.Units[bid]));
            if (hasGained && offers.IsDue())
            {
                incumbent.Offer(Assignment.Of(_book, units));
                latest = incumbent.Score == _book.ScoreOf(units) ? incumbent.Units : latest;
                hasGained = false;
            }

            yield return default;
        }

        if (hasGained)
        {
            incumbent.Offer(sale);
        }
    }

    // Takes the neighborhood's units out of the sale.
    private (Subproblem Problem, int[] Bids) Open(Assignment sale, int[] most)
    {
        List<int> rivals = _rivals.Draw(draws.Below(_book.BidderCount), (int)_size, sale.Units);
        rivals.Sort();
        int[] bids = [.. rivals.SelectMany(_book.EachBidOf)];
        int radius = 2 + draws.Below(4 << (Array.Exists(bids, bid => _book.Units[bid] > ManyUnits) ? draws.Below(7) : 0));
        foreach (int bid in bids)
        {
            _near[bid] = (int)Math.Clamp(most[bid], sale.Units[bid], (long)sale.Units[bid] + radius);
            sale.Remove(bid, radius);
        }

        return (new Subproblem(sale, [.. rivals], _near, _meter), bids);
    }

    // The sale is at least as good as the incumbent, so once that has the most surplus, so has the sale in every neighborhood.
    private IEnumerable<Pause> Solve(Incumbent part)
    {
        if (!incumbent.IsSurplusProven)
        {
            return new SurplusProof(part, widens: false).Run();
        }

        part.LowerBoundTo(part.Score.Surplus);
        return new TieBreak(part).Run();
    }
}
