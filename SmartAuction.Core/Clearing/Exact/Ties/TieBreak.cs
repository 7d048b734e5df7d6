using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Flow;
using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Tree;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>
/// With the surplus proven, finds the most revenue and then the most units. It narrows the book to the allocations that
/// tie, lets <see cref="TiePricing"/> settle what it can, and searches each part that is left.
/// </summary>
internal sealed class TieBreak(Incumbent incumbent)
{
    // Ties can be settled by prices only where every bundle is listed, so they are worth a long list.
    private const int MaxBundlesPerBidder = 600;

    // Below this, ties are settled sooner than the native solver loads.
    private const int MaxBidsWithoutFlow = 500;

    // A tree search is quicker than pricing where bidders are few or their bundles many.
    private const int MinBiddersPriced = 30;
    private const int MaxMeanBundlesPriced = 30;

    // So many units are narrowed by the root even without a gap, and are too many for a lone bidder's knapsack.
    private const int ManyUnits = 10_000;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;

    public static T RequireHolding<T>(T? allocations)
        where T : class =>
        allocations ?? throw new InvalidOperationException("The best allocation fell out of its own shortlist. This is a bug in SmartAuction.");

    /// <summary>Goes on until the incumbent is optimal.</summary>
    public IEnumerable<Pause> Run()
    {
        if (incumbent.IsOptimal || (_book.BidCount > MaxBidsWithoutFlow && AssignmentFlow.TryClear(incumbent)))
        {
            return [];
        }

        // All open parts are priced as one book, which is much smaller than this one.
        Partition tied = Partition.Of(_book, Tied().Ranges, _meter);
        int[] bidders = [.. OpenParts(tied, incumbent.Units).SelectMany(part => part).Order()];
        return SolveEach(tied, incumbent.Units, bidders.Length == 0 ? [] : [bidders], part => part.PriceThenSearch());
    }

    private Shortlist Tied() => RequireHolding(Shortlist.Within(incumbent.Slack, incumbent.Prices, MaxBundlesPerBidder, _book, _meter));

    // A part can sell neither dearer units nor more, unless one of its bids may take a unit that is unsold.
    private int[][] OpenParts(Partition partition, int[] units)
    {
        int[] unsold = _book.Unsold(units);
        bool MayTakeMore(int bidder)
        {
            for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
            {
                if (units[bid] < partition.Most[bid] && unsold[_book.Item[bid]] > 0)
                {
                    return true;
                }
            }

            return false;
        }

        return Array.FindAll(partition.Parts, part => Array.Exists(part, MayTakeMore));
    }

    // Solves the parts one after another, starting from an allocation in the partition that has the best surplus.
    private IEnumerable<Pause> SolveEach(Partition partition, int[] start, int[][] parts, Func<TieBreak, IEnumerable<Pause>> solve)
    {
        int[] units = [.. start];
        Pacer offers = new(_book, _meter);
        foreach (int[] bidders in parts)
        {
            Subproblem problem = partition.Write(bidders, _meter);
            Incumbent part = problem.Start(start, incumbent.Prices.Prices, _meter);
            part.LowerBoundTo(part.Score.Surplus);
            int[] offered = part.Units;
            int[] seen = start;
            foreach (Pause pause in part.IsOptimal ? [] : solve(new TieBreak(part)).TakeWhile(_ => !part.IsOptimal))
            {
                if (offered != part.Units && offers.IsDue())
                {
                    problem.CopyUnitsTo(units, offered = part.Units);
                    incumbent.Offer(Assignment.Of(_book, units));
                }

                yield return pause;
                if (seen != incumbent.Units)
                {
                    // Another search may have done better meanwhile.
                    part.Offer(problem.Project(seen = incumbent.Units));
                }
            }

            problem.CopyUnitsTo(units, part.Units);
            yield return default;
        }

        if (parts.Length > 0 || start != incumbent.Units)
        {
            incumbent.Offer(Assignment.Of(_book, units));
        }

        incumbent.AreTiesProven = true;
    }

    private IEnumerable<Pause> PriceThenSearch()
    {
        Shortlist list = Tied();
        if (_book.BidderCount < MinBiddersPriced || list.Pool.Bundles.Count > MaxMeanBundlesPriced * _book.BidderCount)
        {
            return Search();
        }

        TiePricing pricing = new(incumbent, list);
        Partition hard = pricing.Run();
        return SolveEach(hard, pricing.Units, OpenParts(hard, pricing.Units), part => part.Search());
    }

    private IEnumerable<Pause> Search()
    {
        if (TrySolveLoneBidder() || (_book.BidCount > MaxBidsWithoutFlow && AssignmentFlow.TryClear(incumbent)))
        {
            yield break;
        }

        // The part's own window is narrower than that of the book that it came from, and its own prices and cuts narrow it further.
        Partition tied = Partition.Of(_book, Tied().Ranges, _meter);
        if (!tied.IsMuchSmaller && (incumbent.Slack >= _book.Step || _book.UnitCount > ManyUnits))
        {
            RootNode root = new(incumbent, () => incumbent.Score.Surplus);
            foreach (Pause pause in root.Solve())
            {
                yield return pause;
            }

            tied = Partition.Of(_book, RequireHolding(root.Narrow(() => incumbent.Score.Surplus, Tied().Ranges)), _meter);
        }

        IEnumerable<Pause> search = tied.IsMuchSmaller || tied.Parts.Length > 1
            ? SolveEach(tied, incumbent.Units, OpenParts(tied, incumbent.Units), part => part.Search())
            : new TieSearch(incumbent).Run();
        foreach (Pause pause in search)
        {
            yield return pause;
        }
    }

    // With no rival, the book is a knapsack whose own ties go by amount and then by units.
    private bool TrySolveLoneBidder()
    {
        if (_book.BidderCount > 1 || _book.UnitCount > ManyUnits + _book.BidCount || _book.Budget[0] == MarketData.NoBudget || !_book.Scale.IsExact)
        {
            return false;
        }

        Demand demand = new(_book, _meter);
        demand.Load(0, new long[_book.ItemCount], leastProfit: 0);
        demand.Sack.Arrange();
        KnapsackStates states = new(demand.Sack, _meter);
        incumbent.AreTiesProven = states.SolveWithTies(_book.Scale.WorthOf(incumbent.Score.Surplus), Demand.ThoroughSteps);
        incumbent.Offer(Assignment.Of(_book, [.. states.Best ?? []]));
        return incumbent.AreTiesProven;
    }
}
